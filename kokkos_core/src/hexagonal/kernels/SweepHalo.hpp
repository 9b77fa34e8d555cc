#pragma once

#include <latticegas/Error.hpp>

#include "core/potentials/Strips.hpp"
#include "core/state/Embedding.hpp"

namespace latticegas {

/// The layers that sweeps add to the halo, because a rank sweeps every tile that has a site in its
/// own rows. Throws if the lattice is too small to share among the ranks.
inline int extraDepthForSweeps(const StateInfo& info, double reach) {
  if (info.ranks.isAlone()) {
    return 0;
  }
  const int rows = Embedding::wholeSize(info, reach).rows;
  const double reachInRows = reach / info.traits().rowSpacing;
  const int depth = Strips::widest(rows, reachInRows);
  if (depth == rows) {
    throw Error("The lattice has ", rows,
                " rows, too few for ranks to share the sweeps of this potential. Give the lattice ",
                Strips::minLengthToShare(reachInRows), " rows or more, or use one rank.");
  }
  return depth;
}

}  // namespace latticegas
