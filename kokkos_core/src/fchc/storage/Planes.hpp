#pragma once

#include <cstddef>
#include <cstdint>
#include <latticegas/Fchc.hpp>

#include "core/Bits.hpp"
#include "core/ranks/RowMap.hpp"
#include "core/runtime/Inlining.hpp"

namespace latticegas::fchc {

/// One bit for each of 64 consecutive sites along x.
using Bits = std::uint64_t;
constexpr int sitesPerWord = 64;

/// A tile is the same word of this many rows: a cache line of each plane, and the widest vector.
constexpr int rowsPerTile = 8;

LATTICEGAS_HOST_DEVICE constexpr int ceilDiv(int length, int piece) {
  return (length + piece - 1) / piece;
}

/// The lattice as raw pointers to its bit planes: one for each channel, and one of fluid sites.
///
/// Words follow each other along y. So a vector holds neighbouring rows, and only a move along x
/// shifts bits. A panel is one word of all rows of a slice, channel after channel. The bits past
/// the last column and row are solid sites.
struct Planes {
  Size size;           ///< Includes the slices of the halo.
  RowMap slices;       ///< Where the slices lie in the global lattice.
  int words = 0;       ///< The number of words in a row.
  int pitch = 0;       ///< The words of one channel in a panel.
  bool wraps[3] = {};  ///< Whether each axis is periodic.
  Bits* particles = nullptr;
  Bits* fluid = nullptr;
  /// Marks the particles that are oil, in the layout of `particles`. Null for one fluid.
  Bits* oil = nullptr;

  /// A view in which the oil is the only fluid.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Planes ofOil() const {
    Planes planes = *this;
    planes.particles = oil;
    planes.oil = nullptr;
    return planes;
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::ptrdiff_t panel(int slice, int word) const {
    return static_cast<std::ptrdiff_t>(slice) * words + word;
  }
  /// Row 0 of a channel.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Bits* particlesOf(int slice, int word,
                                                         int channel = 0) const {
    return particles + (panel(slice, word) * channelsPerSite + channel) * pitch;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Bits* oilOf(int slice, int word) const {
    return oil + panel(slice, word) * channelsPerSite * pitch;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Bits* fluidOf(int slice, int word) const {
    return fluid + panel(slice, word) * pitch;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int tilesPerPanel() const {
    return ceilDiv(size.rows, rowsPerTile);
  }

  // Access to single sites is slow, and meant for rare events and the sides.

  [[nodiscard]] LATTICEGAS_HOST_DEVICE bool isFluid(Site site) const {
    return (fluidOf(site.slice, wordOf(site))[site.row] >> bitOf(site) & 1) != 0;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE bool holds(Site site, int channel) const {
    return (particlesOf(site.slice, wordOf(site), channel)[site.row] >> bitOf(site) & 1) != 0;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Occupancy at(Site site) const {
    const Bits* const channel0 = particlesOf(site.slice, wordOf(site)) + site.row;
    const Bits bit = Bits{1} << bitOf(site);
    Occupancy channels = 0;
    LATTICEGAS_UNROLL
    for (std::ptrdiff_t channel = 0; channel < channelsPerSite; ++channel) {
      channels |= static_cast<Occupancy>((channel0[channel * pitch] & bit) != 0) << channel;
    }
    return channels;
  }
  /// No other thread may change a site of the same word meanwhile.
  LATTICEGAS_HOST_DEVICE void toggle(Site site, Occupancy channels) const {
    const Bits bit = Bits{1} << bitOf(site);
    for (; channels != 0; channels &= channels - 1) {
      particlesOf(site.slice, wordOf(site), lowestBitOf(channels))[site.row] ^= bit;
    }
  }

 private:
  LATTICEGAS_HOST_DEVICE static int wordOf(Site site) {
    return static_cast<int>(static_cast<unsigned>(site.column) / sitesPerWord);
  }
  LATTICEGAS_HOST_DEVICE static unsigned bitOf(Site site) {
    return static_cast<unsigned>(site.column) % sitesPerWord;
  }
};

}  // namespace latticegas::fchc
