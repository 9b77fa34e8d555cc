#pragma once

#include <algorithm>
#include <array>
#include <latticegas/Gas.hpp>

#include "core/random/Random.hpp"

namespace latticegas {

/// The chance that each channel is occupied, in a form that kernels can take.
struct Chances {
  double ofChannel[maxChannelCount]{};

  Chances() = default;
  explicit Chances(const std::array<double, maxChannelCount>& occupations) {
    std::copy(occupations.begin(), occupations.end(), ofChannel);
  }
};

/// Draws each channel on its own.
LATTICEGAS_HOST_DEVICE inline SiteState drawSite(RandomStream random, Purpose purpose, Site site,
                                                 const Chances& chances, double oilChance) {
  const RandomStream::Block blocks[] = {random.block(purpose, 2 * site.column, site.row),
                                        random.block(purpose, 2 * site.column + 1, site.row)};
  int occupied = 0;
  int oil = 0;
  for (int channel = 0; channel < maxChannelCount; ++channel) {
    const std::uint32_t word = blocks[channel / 4].v[channel % 4];
    const double draw = word * 0x1p-32;
    occupied |= static_cast<int>(draw < chances.ofChannel[channel]) << channel;
    oil |= static_cast<int>(draw < chances.ofChannel[channel] * oilChance) << channel;
  }
  return {static_cast<Channels>(occupied & ~oil), static_cast<Channels>(oil)};
}

}  // namespace latticegas
