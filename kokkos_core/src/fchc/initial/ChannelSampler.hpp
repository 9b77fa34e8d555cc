#pragma once

#include <latticegas/Fchc.hpp>

#include "core/random/Random.hpp"

namespace latticegas::fchc {

/// Draws the Bernoulli variables of all channels of a site at once. Each channel compares a random
/// fraction with its probability bit by bit, until they differ, and the bits of all channels stand
/// side by side in words. That takes six random words on average, and one at density 1/2.
class ChannelSampler {
 public:
  /// Takes the probability of each channel, which is truncated to 32 bits.
  LATTICEGAS_HOST_DEVICE explicit ChannelSampler(const double* probabilities) {
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      const double probability = probabilities[channel];
      certain_ |= static_cast<Occupancy>(probability >= 1) << channel;
      auto fraction =
          static_cast<std::uint32_t>(probability > 0 && probability < 1 ? probability * 0x1p32 : 0);
      for (int digit = 0; fraction != 0; ++digit, fraction <<= 1) {
        digits_[digit] |= fraction >> 31 << channel;
        digitCount_ = digit < digitCount_ ? digitCount_ : digit + 1;
      }
    }
  }

  /// `index` is the site's index within its slice.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Occupancy operator()(const RandomStream& random,
                                                            Purpose purpose, std::uint32_t index,
                                                            int slice) const {
    Occupancy occupied = certain_;
    Occupancy tied = fullSite;
    for (int digit = 0; digit < digitCount_ && tied != 0; digit += 4) {
      const RandomStream::Block draws = random.block(purpose, digit / 4, index, slice);
      for (int part = 0; part < 4; ++part) {
        occupied |= tied & digits_[digit + part] & ~draws.v[part];
        tied &= ~(digits_[digit + part] ^ draws.v[part]);
      }
    }
    return occupied;
  }

 private:
  Occupancy certain_ = 0;
  Occupancy digits_[32] = {};
  int digitCount_ = 0;  // Up to the last digit that is not 0.
};

/// The same with one probability for all channels, which needs no set-up.
LATTICEGAS_HOST_DEVICE inline Occupancy drawChannelsAlike(double probability,
                                                          const RandomStream& random,
                                                          Purpose purpose, std::uint32_t index,
                                                          int slice) {
  if (probability >= 1) {
    return fullSite;
  }
  auto fraction = static_cast<std::uint32_t>(probability * 0x1p32);
  Occupancy drawn = 0;
  Occupancy tied = fullSite;
  for (int round = 0; fraction != 0 && tied != 0; ++round) {
    const RandomStream::Block draws = random.block(purpose, round, index, slice);
    for (int part = 0; part < 4; ++part, fraction <<= 1) {
      const Occupancy digit = 0 - (fraction >> 31);
      drawn |= tied & digit & ~draws.v[part];
      tied &= ~(digit ^ draws.v[part]);
    }
  }
  return drawn;
}

}  // namespace latticegas::fchc
