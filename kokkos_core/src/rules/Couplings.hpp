#pragma once

#include <cstdint>
#include <latticegas/Rule.hpp>
#include <vector>

namespace latticegas {

/// How the charges round a site add up to several sums at it, in 16-bit integers.
struct Couplings {
  std::vector<LatticeVector> offsets;  ///< As `offsetsWithin` orders them.
  int slotsPerSite = 1;
  std::vector<std::int16_t> values;  ///< By offset, slot and sum.
  double unit = 1;                   ///< The energy of which the outcome's is a multiple.
};

/// The two sums are the lattice vector F, and an outcome of flux J has the energy -twiceDot(J, F).
/// All are 0 for a potential without a first derivative.
Couplings firstOrderCouplings(const Potential& potential);

/// A rule's whole energy, as pair energies between outgoing charges.
///
/// For the exact energy it matters only where charges land, so a site has one slot: the charge that
/// will arrive. The series needs a slot for each displacement of the charges that leave a site.
/// Sum i, h_i, is the energy of a unit charge that leaves with the velocity of channel i, and an
/// outcome has the energy 2 q_i h_i + q_i q_j self_ij, up to a constant.
struct PairCouplings : Couplings {
  static constexpr int sumCount = 8;  // The last only fills a vector.

  struct Self {
    std::int64_t values[maxChannelCount][maxChannelCount];
  };
  /// Between the charges of one site, and of its periodic images on a small lattice.
  Self self{};
};

PairCouplings pairCouplings(const Rule& rule, Size size);

}  // namespace latticegas
