#pragma once

#include "core/pores/DistanceTransform.hpp"
#include "core/pores/Network.hpp"

namespace latticegas {

/// All that is known of the conducting pores before a gas runs in them.
struct Sample {
  PoreSpace pores;
  Cells cells;
  Network network;
  NetworkFlow flow;
  // Each is the larger of the network's value and an estimate from the open area of the slices,
  // since the network misses a throat that lies within a cell.
  double rmsSpeed;
  double pinchedShare;

  /// There must be at least one pore, and every pore must conduct.
  static Sample of(PoreSpace pores);

  [[nodiscard]] const SampleBoundaries& surroundings() const { return pores.surroundings(); }
};

}  // namespace latticegas
