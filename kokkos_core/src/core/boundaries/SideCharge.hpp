#pragma once

#include <latticegas/Boundaries.hpp>

namespace latticegas {

/// The charge of each site beyond a side. A porous plate has the charge of the fluid in its
/// reservoir.
inline double chargeOf(const Side& side, Lattice lattice) {
  const int sign = side.kind == SideKind::OilPlate ? -1 : 1;
  return side.isPlate() ? sign * channelCount(lattice) * side.density : side.charge;
}

}  // namespace latticegas
