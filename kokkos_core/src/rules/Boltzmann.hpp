#pragma once

#include <cmath>
#include <cstdint>

#include "collisions/CollisionTable.hpp"

namespace latticegas {

/// exp(-gap / T) in integers, so that all back ends agree to the bit. It is good to 3 parts in
/// 10^7 of the full weight.
class Boltzmann {
 public:
  using Energy = std::int64_t;

  /// Energies will be given in multiples of `unit`.
  Boltzmann(double unit, double temperature) {
    const double gapPerHalving = temperature / unit * std::log(2.0);
    largestGap_ = static_cast<Energy>(std::fmin(lastHalving * gapPerHalving, 0x1p62));
    while (largestGap_ >> shift_ >= Energy{1} << 31) {
      ++shift_;
    }
    if (largestGap_ > 0) {
      halvingsPerGap_ = std::llround(std::ldexp(1 / gapPerHalving, shift_ + pointBits));
    }
    for (int k = 0; k < 1 << tableBits; ++k) {
      powers_[k] = std::lround(std::exp2(30 - std::ldexp(k, -tableBits)));
    }
  }

  /// The weight of an energy that lies `gap` above one of full weight.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::uint32_t weight(Energy gap) const {
    if (gap <= 0 || gap > largestGap_) {
      return gap <= 0 ? CollisionTable::fullWeight : 0;
    }
    const std::int64_t halvings = (gap >> shift_) * halvingsPerGap_;
    // What the table leaves over is so small that exp(-z) = 1 - z + z^2 / 2. All are times 2^30.
    constexpr std::int64_t one = 1 << 30;
    constexpr std::int64_t logOfTwo = 744261118;
    const std::int64_t z = (halvings >> (pointBits - 30)) % (one >> tableBits) * logOfTwo >> 30;
    const std::int64_t power = powers_[(halvings >> (pointBits - tableBits)) % (1 << tableBits)];
    const std::int64_t fraction = power * (one - z + (z * z >> 31)) >> 30;
    return static_cast<std::uint32_t>(fraction * CollisionTable::fullWeight >>
                                      (30 + (halvings >> pointBits)));
  }

  /// Draws one of the members of a class, whose energies `energyOf(member)` gives.
  template <typename EnergyOf>
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int draw(CollisionTable::Span span, std::uint32_t fraction,
                                                const EnergyOf& energyOf) const {
    Energy energies[CollisionTable::maxClassSize];
    Energy lowest = INT64_MAX;
    for (int k = 0; k < span.count; ++k) {
      energies[k] = energyOf(span.first + k);
      lowest = energies[k] < lowest ? energies[k] : lowest;
    }
    std::uint32_t weights[CollisionTable::maxClassSize];
    std::uint32_t total = 0;
    for (int k = 0; k < span.count; ++k) {
      weights[k] = weight(energies[k] - lowest);
      total += weights[k];
    }
    return CollisionTable::pick(span, weights, total, fraction);
  }

 private:
  static constexpr int lastHalving = 27;  // Of the full weight, nothing is left after it.
  static constexpr int pointBits = 58;
  static constexpr int tableBits = 6;

  Energy largestGap_ = 0;
  int shift_ = 0;
  std::int64_t halvingsPerGap_ = 0;
  std::uint32_t powers_[1 << tableBits]{};
};

}  // namespace latticegas
