#pragma once

#include "core/random/Random.hpp"
#include "fchc/storage/Colors.hpp"

namespace latticegas::fchc {

struct ColoredSite {
  Occupancy particles = 0;
  Occupancy oil = 0;

  /// Moves the particles to as many other channels, and keeps their colours in the same order.
  [[nodiscard]] LATTICEGAS_KERNEL ColoredSite movedTo(Occupancy channels) const {
    ColoredSite moved{channels, 0};
    for (Occupancy left = particles; (left & oil) != 0;
         left &= left - 1, channels &= channels - 1) {
      moved.oil |= (oil & left & ~(left - 1)) != 0 ? channels & ~(channels - 1) : 0;
    }
    return moved;
  }
};

/// A site with both colours, after its colour-blind collision.
struct MixedSite {
  Occupancy particles;
  int oilMass;
  Field field;
  const RandomStream& random;
  std::uint32_t index;  ///< Within its slice.
  int slice;

  [[nodiscard]] LATTICEGAS_KERNEL RandomStream::Block draws(int round) const {
    return draws(random, round, index, slice);
  }
  LATTICEGAS_KERNEL static RandomStream::Block draws(const RandomStream& stream, int round,
                                                     std::uint32_t site, int ofSlice) {
    return stream.block(Purpose::MixedSite, round, site, ofSlice);
  }
};

LATTICEGAS_KERNEL int oilMassOf(Occupancy particles, int waterLessOil) {
  return (massOf(particles) - waterLessOil) / 2;
}

/// Recolouring for the colour-blind rules: every assignment of the colours is equally likely.
struct RandomColors {
  LATTICEGAS_KERNEL ColoredSite operator()(const MixedSite& site) const {
    Occupancy oil = 0;
    RandomStream::Block draws{};
    int missing = site.oilMass;
    for (Occupancy left = site.particles, taken = 0; missing > 0; left &= left - 1, ++taken) {
      draws = taken % 4 == 0 ? site.draws(static_cast<int>(taken / 4)) : draws;
      if (static_cast<int>(uniformIndex(RandomStream::wordOf(draws, static_cast<int>(taken % 4)),
                                        massOf(left))) < missing) {
        oil |= left & ~(left - 1);
        --missing;
      }
    }
    return {site.particles, oil};
  }
};

}  // namespace latticegas::fchc
