#pragma once

#include <cmath>

#include "core/pores/Depths.hpp"
#include "core/pores/Network.hpp"

namespace latticegas {

/// All that is known of the conducting pores before a gas runs in them.
struct Sample {
  PoreSpace pores;
  Cells cells;
  Network network;
  RoughFlow flow;
  /// As `flow.rmsSpeed`, but from the open area of each slice. It sees a throat within a cell.
  double speedThroughSlices;

  /// There must be a pore, and each must conduct.
  static Sample of(PoreSpace pores) {
    const std::vector<std::uint16_t> squaredDepths =
        squaredDepthsOf(pores, {0, pores.size().slices});
    Cells cells(pores, squaredDepths);
    const std::vector<Link> links = linksOf(pores, cells, squaredDepths);
    Network network(cells.count(), links);
    RoughFlow flow(network, cells, links, pores.surroundings().isPeriodic);
    // A slice takes power about as the inverse square of its area.
    double weights = 0;
    double squaredSpeeds = 0;
    for (int slice = 0; slice < pores.size().slices; ++slice) {
      const double weight =
          std::pow(pores.poresBeforeSlice(slice + 1) - pores.poresBeforeSlice(slice), -2);
      weights += weight;
      squaredSpeeds += weight * weight;
    }
    const double speed = flow.power / pores.size().slices * std::sqrt(squaredSpeeds / weights);
    return {std::move(pores), std::move(cells), std::move(network), std::move(flow), speed};
  }

  [[nodiscard]] const Surroundings& surroundings() const { return pores.surroundings(); }
};

}  // namespace latticegas
