#pragma once

#include <cmath>
#include <cstdint>

#include "core/Bits.hpp"
#include "core/random/Random.hpp"
#include "core/runtime/Inlining.hpp"

namespace latticegas {

/// exp(-gap / T) as an integer, good to one part in 10^4. A product rounded to a whole number, and
/// then steps of 16 bits give the same result on every back end, and suit vector units.
struct Boltzmann {
  /// That of the lowest energy.
  static constexpr std::uint32_t fullWeight = 1 << 26;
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
    // Positive floats are in the order of their bits, whose comparison compilers can vectorise.
    const auto most = bitCast<std::int32_t>(mostHalvings);
    const auto bits = bitCast<std::int32_t>(product);
    const std::uint32_t halvings =
        bitCast<std::uint32_t>(bitCast<float>(bits < most ? bits : most) + 0x1p23F) & 0x7fffff;
    const std::uint32_t f = halvings & 0xffff;
    std::uint32_t power = d;
    power = c - (f * power >> 16);
    power = b - (f * power >> 16);
    power = a - (f * power >> 16);
    power = (1 << 16) - (f * power >> 16);
    return power * (fullWeight >> 16) >> (halvings >> 16);
  }

  /// Draws one of the members of a class of at most `Most`, whose energies `energyOf(member)`
  /// gives.
  template <int Most, typename Span, typename EnergyOf>
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int draw(Span span, std::uint32_t fraction,
                                                const EnergyOf& energyOf) const {
    const int count = span.count;
    std::int32_t values[Most];  // Energies, and then weights.
    std::int32_t lowest = INT32_MAX;
    LATTICEGAS_UNROLL_ON_GPU
    for (int k = 0; k < Most && k < count; ++k) {
      values[k] = energyOf(span.first + k);
      lowest = values[k] < lowest ? values[k] : lowest;
    }
    std::uint32_t total = 0;
    LATTICEGAS_UNROLL_ON_GPU
    for (int k = 0; k < Most && k < count; ++k) {
      values[k] = static_cast<std::int32_t>(weight(values[k] - lowest));
      total += values[k];
    }
    // The weights lie end to end, and there is no branch on the draw.
    std::int64_t left = pickEvenly(fraction, total);
    int member = span.first;
    LATTICEGAS_UNROLL_ON_GPU
    for (int k = 0; k < Most && k < count; ++k) {
      left -= values[k];
      member += static_cast<int>(left >= 0);
    }
    return member;
  }
};

}  // namespace latticegas
