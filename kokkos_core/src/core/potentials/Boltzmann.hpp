#pragma once

#include <cmath>
#include <cstdint>

#include "core/Bits.hpp"
#include "core/random/Random.hpp"
#include "core/runtime/Inlining.hpp"

namespace latticegas {

/// The Boltzmann factor exp(-gap / T) as an integer, good to one part in 10^4. It rounds one
/// product to a whole number and then works in 16-bit steps, which gives the same result on every
/// back end and suits SIMD units.
struct Boltzmann {
  /// The weight of the lowest energy.
  static constexpr std::uint32_t fullWeight = 1 << 26;
  /// A weight is 2^-h times the full weight, and h is called its halvings. At this h, in units of
  /// 2^-16, the weight is 0.
  static constexpr float maxHalvings = 27 << 16;
  /// 2^-f = 1 - f (a - f (b - f (c - f d))) for f from 0 to 1, all times 2^16.
  static constexpr std::uint32_t a = 45418, b = 15691, c = 3489, d = 448;

  float halvingsPerGap = 0;

  Boltzmann() = default;
  /// Energies will be given in multiples of `unit`.
  Boltzmann(double unit, double temperature)
      : halvingsPerGap(static_cast<float>(
            std::fmin(0x1p16 * unit / (temperature * std::log(2.0)), maxHalvings))) {}

  /// The weight of an energy that lies `gap` above one of full weight.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::uint32_t weight(std::int32_t gap) const {
    const float product = static_cast<float>(gap > 0 ? gap : 0) * halvingsPerGap;
    // Positive floats are in the order of their bits, whose comparison compilers can vectorise.
    const auto most = bitCast<std::int32_t>(maxHalvings);
    const auto bits = bitCast<std::int32_t>(product);
    const std::uint32_t halvings =
        bitCast<std::uint32_t>(bitCast<float>(bits < most ? bits : most) + 0x1p23F) & 0x7fffff;
    const auto timesFraction = [f = static_cast<std::uint16_t>(halvings)](std::uint32_t factor) {
      return static_cast<std::uint16_t>(std::uint32_t{f} * static_cast<std::uint16_t>(factor) >>
                                        16);
    };
    const std::int32_t power =
        (1 << 16) - timesFraction(a - timesFraction(b - timesFraction(c - timesFraction(d))));
    // An exact shift, for processors whose vectors cannot shift each lane by its own count.
    const auto scale = bitCast<float>((127 + 26 - 16 - (halvings >> 16)) << 23);
    return static_cast<std::int32_t>(static_cast<float>(power) * scale);
  }

  /// Draws a member of a class of at most `Most` by its Boltzmann weight. `energyOf(member)` gives
  /// the energies. Members are weighed `AtOnce` at a time, a power of 2, so `energyOf` may be
  /// called for some past the last.
  template <int Most, int AtOnce = 1, typename Span, typename EnergyOf>
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int draw(Span span, std::uint32_t fraction,
                                                const EnergyOf& energyOf) const {
    constexpr int most = (Most + AtOnce - 1) & -AtOnce;
    const int count = span.count;
    std::int32_t values[most];  // Energies, and then weights.
    std::int32_t lowest = INT32_MAX;
    LATTICEGAS_UNROLL_ON_GPU
    for (int first = 0; first < most && first < count; first += AtOnce) {
      LATTICEGAS_VECTOR_LOOP
      for (int k = first; k < first + AtOnce; ++k) {
        values[k] = energyOf(span.first + k);
        const std::int32_t isMember = -static_cast<int>(k < count);
        const std::int32_t own = (values[k] & isMember) | (INT32_MAX & ~isMember);
        lowest = own < lowest ? own : lowest;
      }
    }
    std::uint32_t total = 0;
    LATTICEGAS_UNROLL_ON_GPU
    for (int first = 0; first < most && first < count; first += AtOnce) {
      LATTICEGAS_VECTOR_LOOP
      for (int k = first; k < first + AtOnce; ++k) {
        values[k] =
            static_cast<std::int32_t>(weight(values[k] - lowest)) & -static_cast<int>(k < count);
        total += values[k];
      }
    }
    // Inverse transform sampling over the cumulative weights, with no branch on the draw.
    std::int64_t left = uniformIndex(fraction, total);
    int member = span.first;
    LATTICEGAS_UNROLL_ON_GPU
    for (int first = 0; first < most && first < count; first += AtOnce) {
      for (int k = first; k < first + AtOnce; ++k) {
        left -= values[k];
        member += static_cast<int>(left >= 0);
      }
    }
    return member;
  }
};

}  // namespace latticegas
