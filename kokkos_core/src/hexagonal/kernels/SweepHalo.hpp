#pragma once

#include <latticegas/Error.hpp>

#include "core/potentials/Strips.hpp"
#include "core/state/Embedding.hpp"

namespace latticegas {

/// A rank sweeps every tile that has a site in its own rows, so its halo is deeper by this much.
/// Throws if the lattice is too small to share.
inline int extraDepthForSweeps(const StateInfo& info, double reach) {
  if (info.ranks.isAlone()) {
    return 0;
  }
  const int rows = Embedding::wholeSize(info, reach).rows;
  const double reachInRows = reach / info.traits().rowSpacing;
  const int depth = Strips::widest(rows, reachInRows);
  if (depth == rows) {
    throw Error("The lattice has ", rows,
                " rows, too few for ranks to share the sweeps of this potential. Give it ",
                Strips::leastLengthToShare(reachInRows), " or more, or use one rank.");
  }
  return depth;
}

}  // namespace latticegas
