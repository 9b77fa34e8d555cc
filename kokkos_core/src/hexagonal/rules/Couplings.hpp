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
  double unit = 1;                   ///< The energy that a coupling of 1 stands for.

  /// The most that a sum can be.
  [[nodiscard]] double largestSum() const;
  /// By how many bits that exceeds `fieldBits`, and the unit of sums scaled down by them.
  [[nodiscard]] int spareBits() const;
  [[nodiscard]] double scaledUnit() const;
};

/// By how many bits a sum exceeds `fieldBits`.
int spareBitsOf(double largestSum);

/// The two sums are the lattice vector F, and an outcome of flux J has the energy -J.F.
/// All are 0 for a potential without a first derivative.
Couplings firstOrderCouplings(const Potential& potential);

/// A rule's whole energy times its `higherOrderWeight`, as pair energies between outgoing charges.
///
/// For the exact energy it matters only where charges land, so a site has one slot: the charge that
/// will arrive. The series needs a slot for each displacement of the charges that leave a site.
/// Sum i, h_i, is the energy of a unit charge that leaves with the velocity of channel i, less that
/// of one that stays. For rest particles, sum 0 is the energy of one that stays. An outcome has the
/// energy q_i h_i + q_i q_j self_ij / 2, up to a constant.
struct PairCouplings : Couplings {
  static constexpr int sumCount = movingChannelCount;

  struct Self {
    std::int64_t values[maxChannelCount][maxChannelCount];
  };
  /// Between the charges of one site, and of its periodic images on a small lattice.
  Self self{};
};

PairCouplings pairCouplings(const Rule& rule, Size size);

}  // namespace latticegas
