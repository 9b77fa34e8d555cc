#pragma once

#include <algorithm>
#include <cstdint>
#include <latticegas/Rule.hpp>
#include <vector>

#include "core/Grid.hpp"

namespace latticegas {

/// Sums that enter an energy are scaled down to this many bits, so that energies and their
/// differences fit in 32.
constexpr int fieldBits = 25;

/// Divides by 2^`bits`, rounding towards zero, so that swapping the colours changes only the sign.
LATTICEGAS_HOST_DEVICE constexpr std::int32_t scaledDown(std::int64_t value, int bits) {
  return static_cast<std::int32_t>((value + (value >> 63 & ((std::int64_t{1} << bits) - 1))) >>
                                   bits);
}

/// The displacements that a step can give a particle. The last is the zero vector.
struct Moves {
  std::vector<Offset> all;
  int largestCharge;  ///< The largest charge that a site can hold.
};

/// Finds the finest fixed-point unit in which each coupling fits 16 bits, and their sum with any
/// charges fits 32.
class UnitFinder {
 public:
  explicit UnitFinder(int largestCharge) : largestCharge_(largestCharge) {}

  void add(double coupling) {
    largest_ = std::max(largest_, std::abs(coupling));
    sum_ += std::abs(coupling);
  }
  [[nodiscard]] double largestSum() const { return largestCharge_ * sum_; }
  [[nodiscard]] double unit() const {
    return std::max({largest_ / 32000, largestSum() / 0x1p30, 1e-200});
  }

 private:
  int largestCharge_;
  double largest_ = 0;
  double sum_ = 0;
};

/// Convolution kernels in 16-bit fixed point. They turn the charges round a site into several sums
/// at that site.
struct Couplings {
  Grid grid = Grid::ofPotentials(2);
  int largestCharge = 0;
  std::vector<Offset> offsets;  ///< In the order of sites.
  int slotsPerSite = 1;
  std::vector<std::int16_t> values;  ///< By offset, slot and sum.
  double unit = 1;                   ///< The energy that a coupling of 1 stands for.

  /// The largest magnitude that a sum can reach.
  [[nodiscard]] double largestSum() const;
  /// The number of bits by which that exceeds `fieldBits`, and the unit of a sum that is scaled
  /// down by those bits.
  [[nodiscard]] int spareBits() const;
  [[nodiscard]] double scaledUnit() const;
};

/// By how many bits a sum exceeds `fieldBits`.
int spareBitsOf(double largestSum);

/// The couplings of order 1. Their sums are the components of the field F, as an `Offset`, and an
/// outcome with the charge flux J has the energy -J.F. All are 0 for a potential without a first
/// derivative.
Couplings firstOrderCouplings(const Potential& potential, int largestCharge);

/// A rule's whole energy times its `higherOrderWeight`, as pair energies between outgoing charges.
///
/// For the exact energy it matters only where charges land, so a site has one slot: the charge that
/// will arrive. The series needs a slot for each displacement of the charges that leave a site.
/// Sum i, h_i, is the energy of a unit charge that makes move i, less that
/// of one that stays. For rest particles, sum 0 is the energy of one that stays. An outcome has the
/// energy q_i h_i + q_i q_j self_ij / 2, up to a constant.
struct PairCouplings : Couplings {
  /// The couplings between the moves of one site, including its periodic images on a small lattice.
  std::vector<std::vector<std::int64_t>> self;
};

PairCouplings pairCouplings(const Rule& rule, const Moves& moves, Size size);

}  // namespace latticegas
