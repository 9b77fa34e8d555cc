#pragma once

#include <cstdint>
#include <latticegas/Gas.hpp>

namespace latticegas {

struct Dipoles;

/// A site's wall byte has this bit if the site is solid. Otherwise bit i says that the neighbour
/// which feeds channel i is solid, so that the channel gets the site's own reversed particle.
constexpr int solidBitIndex = 7;
constexpr std::uint8_t solidBit = 1 << solidBitIndex;

/// Rows of a plane are padded with zeros to a multiple of this many bytes, the widest vector.
constexpr int rowAlignment = 64;

LATTICEGAS_HOST_DEVICE constexpr int paddedWidth(int columns) {
  return (columns + rowAlignment - 1) / rowAlignment * rowAlignment;
}

/// A periodic lattice as raw pointers to planes of one byte per site. The struct is small enough
/// for a GPU to launch quickly, and free of Kokkos, as the SIMD code needs it.
struct BytePlanes {
  Size size;
  int pitch = 0;
  Channels* water = nullptr;
  Channels* oil = nullptr;                    ///< Null for one fluid.
  const std::uint8_t* walls = nullptr;        ///< Null if no site is solid.
  const std::uint8_t* wallCharges = nullptr;  ///< Signed. Null for none.
  /// Null without surfactant. A particle of surfactant has its bit set in both `water` and `oil`.
  Dipoles* dipoles = nullptr;

  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::size_t rowStart(int row) const {
    return static_cast<std::size_t>(row) * pitch;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::size_t indexOf(Site site) const {
    return rowStart(site.row) + site.column;
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE SiteState at(Site site) const {
    return {water[indexOf(site)], oil != nullptr ? oil[indexOf(site)] : Channels{0}};
  }
  LATTICEGAS_HOST_DEVICE void set(Site site, SiteState state) const {
    const std::size_t index = indexOf(site);
    water[index] = state.water;
    if (oil != nullptr) {
      oil[index] = state.oil;
    }
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::int8_t wallChargeAt(Site site) const {
    return static_cast<std::int8_t>(wallCharges != nullptr ? wallCharges[indexOf(site)] : 0);
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::uint8_t wallsAt(Site site) const {
    return walls != nullptr ? walls[indexOf(site)] : 0;
  }
  /// The channels of a fluid site that lead to a solid.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Channels bouncing(Site site) const {
    const int fedBySolid = wallsAt(site);
    return static_cast<Channels>((fedBySolid & 7) << 3 | (fedBySolid >> 3 & 7));
  }
};

}  // namespace latticegas
