#pragma once

#include <cmath>
#include <cstdint>
#include <latticegas/Lattice.hpp>

namespace latticegas {

/// Rounds a wall's charge up or down by its place, so that the mean over many sites keeps the
/// fraction. Whole charges stay as they are.
inline int dithered(float charge, Site global) {
  // Irrational steps, as fractions of 2^32, give a low-discrepancy sequence. It has no clumps that
  // could pin a contact line.
  const std::uint32_t dither =
      0xc13fa9a9U * global.column + 0x91e10da5U * global.row + 0x6a09e667U * global.slice;
  const auto size = static_cast<int>(std::abs(charge) + dither * 0x1p-32);
  return charge < 0 ? -size : size;
}

}  // namespace latticegas
