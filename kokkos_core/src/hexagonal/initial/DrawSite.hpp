#pragma once

#include <algorithm>
#include <array>
#include <latticegas/Gas.hpp>

#include "core/random/Random.hpp"
#include "hexagonal/storage/Dipoles.hpp"

namespace latticegas {

/// The probability that each channel is occupied, in a form that kernels can take.
struct ChannelProbabilities {
  double ofChannel[maxChannelCount]{};

  ChannelProbabilities() = default;
  explicit ChannelProbabilities(const std::array<double, maxChannelCount>& occupations) {
    std::copy(occupations.begin(), occupations.end(), ofChannel);
  }
};

/// Draws each channel independently.
LATTICEGAS_HOST_DEVICE inline SiteState drawSite(RandomStream random, Purpose purpose, Site site,
                                                 const ChannelProbabilities& probabilities,
                                                 double oilProbability) {
  const RandomStream::Block blocks[] = {random.block(purpose, 2 * site.column, site.row),
                                        random.block(purpose, 2 * site.column + 1, site.row)};
  int occupied = 0;
  int oil = 0;
  for (int channel = 0; channel < maxChannelCount; ++channel) {
    const std::uint32_t word = blocks[channel / 4].v[channel % 4];
    const double draw = word * 0x1p-32;
    occupied |= static_cast<int>(draw < probabilities.ofChannel[channel]) << channel;
    oil |= static_cast<int>(draw < probabilities.ofChannel[channel] * oilProbability) << channel;
  }
  return {static_cast<Channels>(occupied & ~oil), static_cast<Channels>(oil)};
}

// In the functions below, each `round` of a step has random numbers of its own. Round 0 belongs to
// the collision.

/// Turns each particle into surfactant with this probability.
LATTICEGAS_HOST_DEVICE inline SiteState withSurfactant(SiteState state, RandomStream random,
                                                       int round, Site site, double probability) {
  if (probability == 0) {
    return state;
  }
  const RandomStream::Block blocks[] = {
      random.block(Purpose::Surfactant, round, 2 * site.column, site.row),
      random.block(Purpose::Surfactant, round, 2 * site.column + 1, site.row)};
  int both = 0;
  for (int channel = 0; channel < maxChannelCount; ++channel) {
    const std::uint32_t draw = blocks[channel / 4].v[channel % 4];
    both |= static_cast<int>(draw * 0x1p-32 < probability) << channel;
  }
  both &= state.occupied();
  return {static_cast<Channels>(state.water | both), static_cast<Channels>(state.oil | both)};
}

/// Gives each particle of surfactant a uniformly random angle.
LATTICEGAS_HOST_DEVICE inline Dipoles drawDipoles(Channels surfactant, RandomStream random,
                                                  int round, Site site) {
  const RandomStream::Block block = random.block(Purpose::Dipoles, round, site.column, site.row);
  Dipoles dipoles;
  for (int channel = 0; channel < maxChannelCount; ++channel) {
    const std::uint32_t draw = block.v[channel / 2] >> 16 * (channel % 2) << 16;
    dipoles.set(channel, occupation(surfactant, channel) != 0
                             ? static_cast<int>(uniformIndex(draw, dipoleAngleCount))
                             : -1);
  }
  return dipoles;
}

}  // namespace latticegas
