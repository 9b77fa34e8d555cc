#pragma once

#include <latticegas/Error.hpp>

#include "core/potentials/Strips.hpp"
#include "core/state/Embedding.hpp"

namespace latticegas {

/// A rank sweeps every tile that has a site in its own layers, so its halo is deeper by this much.
/// Throws if the lattice is too small to share.
inline int extraDepthForSweeps(const StateInfo& info, double reach) {
  if (info.ranks.isAlone()) {
    return 0;
  }
  const LatticeTraits lattice = info.traits();
  const int layers = Embedding::wholeSize(info, reach).along(lattice.dimensions - 1);
  const int depth = Strips::widest(layers, reach / lattice.rowSpacing);
  if (depth == layers) {
    throw Error("The lattice has ", layers, lattice.isVolume() ? " slices" : " rows",
                ", too few for ranks to share the sweeps of this potential. Give it ",
                Strips::leastLengthToShare(reach / lattice.rowSpacing),
                " or more, or use one rank.");
  }
  return depth;
}

}  // namespace latticegas
