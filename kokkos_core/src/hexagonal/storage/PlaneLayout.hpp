#pragma once

#include <cstdint>

namespace latticegas {

/// A site's wall byte has this bit if the site is solid. Otherwise bit i says that the neighbour
/// which feeds channel i is solid, so that the channel gets the site's own reversed particle.
constexpr int solidBitIndex = 7;
constexpr std::uint8_t solidBit = 1 << solidBitIndex;

/// Rows of a plane are padded to a multiple of this many bytes, the widest vector.
constexpr int rowAlignment = 64;

constexpr int paddedWidth(int columns) {
  return (columns + rowAlignment - 1) / rowAlignment * rowAlignment;
}

}  // namespace latticegas
