#pragma once

#include <cmath>
#include <cstdint>
#include <latticegas/Lattice.hpp>

namespace latticegas {

/// Spreads a fraction of a wall's charge evenly over the sites. Whole charges stay as they are.
inline int dithered(float charge, Site inWhole) {
  // Steps of irrational size, as fractions of 2^32, leave no clumps for a contact line to catch on.
  const std::uint32_t dither =
      0xc13fa9a9U * inWhole.column + 0x91e10da5U * inWhole.row + 0x6a09e667U * inWhole.slice;
  const auto size = static_cast<int>(std::abs(charge) + dither * 0x1p-32);
  return charge < 0 ? -size : size;
}

}  // namespace latticegas
