#pragma once

#include "core/pores/Depths.hpp"
#include "core/pores/Network.hpp"

namespace latticegas {

/// All that is known of the conducting pores before a gas runs in them.
struct Sample {
  PoreSpace pores;
  Cells cells;
  Network network;
  RoughFlow flow;
  // As `flow` has them, or as the open area of the slices shows them if that is more. The network
  // misses a throat that lies within a cell.
  double rmsSpeed;
  double pinchedShare;

  /// There must be a pore, and each must conduct.
  static Sample of(PoreSpace pores);

  [[nodiscard]] const Surroundings& surroundings() const { return pores.surroundings(); }
};

}  // namespace latticegas
