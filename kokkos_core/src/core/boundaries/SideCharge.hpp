#pragma once

#include <latticegas/Boundaries.hpp>

namespace latticegas {

/// Of each site beyond a side. A plate has that of its store.
inline double chargeOf(const Side& side, Lattice lattice) {
  const int sign = side.kind == SideKind::OilPlate ? -1 : 1;
  return side.isPlate() ? sign * channelCount(lattice) * side.density : side.charge;
}

}  // namespace latticegas
