#pragma once

#include "core/random/Random.hpp"
#include "fchc/classes/ClassTable.hpp"
#include "fchc/storage/Transpose.hpp"

namespace latticegas::fchc {

/// The rule that draws from the whole class, site by site, with a `ClassTable` on the device.
struct UniformRule {
  const Occupancy* members;
  const std::uint32_t* starts;

  /// Collides the word that starts at a site, and leaves its particles reversed.
  LATTICEGAS_HOST_DEVICE void collide(const Planes& planes, RandomStream random, Site first) const {
    const auto firstIndex =
        static_cast<std::uint32_t>(planes.size.indexOf({first.column, first.row}));
    const int word = first.column / sitesPerWord;
    const Bits fluid = planes.fluidOf(first.slice, word)[first.row];
    Bits* const channel0 = planes.particlesOf(first.slice, word) + first.row;
    SquareOfBits<1> bits;
    for (std::ptrdiff_t channel = 0; channel < channelsPerSite; ++channel) {
      bits.entries[channel][0] = channel0[channel * planes.pitch];
    }
    bits.transpose();
    Occupancy sites[sitesPerWord];
    bits.getSites(0, sites);
    std::uint32_t places[sitesPerWord] = {};  // The first member is the empty site.
    for (int bit = 0; bit < sitesPerWord; ++bit) {
      if ((fluid >> bit & 1) != 0) {
        const std::uint32_t* const span = starts + keyOf(sites[bit]);
        const std::uint64_t draw =
            random.block(Purpose::CollisionLeading, firstIndex + bit, first.slice).v[0];
        places[bit] = span[0] + static_cast<std::uint32_t>(draw * (span[1] - span[0]) >> 32);
      }
    }
    // In a loop of their own, the cache misses of the look-ups overlap.
    for (int bit = 0; bit < sitesPerWord; ++bit) {
      sites[bit] = members[places[bit]];
    }
    bits.setSites(0, sites);
    bits.transpose();
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      channel0[std::ptrdiff_t{reversed(channel)} * planes.pitch] = bits.entries[channel][0];
    }
  }
};

}  // namespace latticegas::fchc
