#pragma once

#include <cmath>
#include <cstdint>

#include "hexagonal/classes/CollisionTable.hpp"

namespace latticegas {

/// exp(-gap / T) as an integer, good to one part in 10^4. A product rounded to a whole number, and
/// then steps of 16 bits give the same result on every back end, and suit vector units.
struct Boltzmann {
  /// Of the full weight, nothing is left after this many halvings, times 2^16.
  static constexpr float mostHalvings = 27 << 16;
  /// 2^-f = 1 - f (a - f (b - f (c - f d))) for f from 0 to 1, all times 2^16.
  static constexpr std::uint32_t a = 45418, b = 15691, c = 3489, d = 448;

  float halvingsPerGap = 0;

  Boltzmann() = default;
  /// Energies will be given in multiples of `unit`.
  Boltzmann(double unit, double temperature)
      : halvingsPerGap(static_cast<float>(
            std::fmin(0x1p16 * unit / (temperature * std::log(2.0)), mostHalvings))) {}

  /// The weight of an energy that lies `gap` above one of full weight.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::uint32_t weight(std::int32_t gap) const {
    const float product = static_cast<float>(gap > 0 ? gap : 0) * halvingsPerGap;
    const auto halvings =
        static_cast<std::uint32_t>((product < mostHalvings ? product : mostHalvings) + 0x1p23F) -
        (1 << 23);
    const std::uint32_t f = halvings & 0xffff;
    std::uint32_t power = d;
    power = c - (f * power >> 16);
    power = b - (f * power >> 16);
    power = a - (f * power >> 16);
    power = (1 << 16) - (f * power >> 16);
    return power * (CollisionTable::fullWeight >> 16) >> (halvings >> 16);
  }

  /// Draws one of the members of a class, whose energies `energyOf(member)` gives.
  template <typename EnergyOf>
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int draw(CollisionTable::Span span, std::uint32_t fraction,
                                                const EnergyOf& energyOf) const {
    std::int32_t energies[CollisionTable::maxClassSize];
    std::int32_t lowest = INT32_MAX;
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
};

}  // namespace latticegas
