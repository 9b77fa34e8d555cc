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

  /// There must be a pore, and each must conduct.
  static Sample of(PoreSpace pores) {
    const std::vector<std::uint16_t> squaredDepths =
        squaredDepthsOf(pores, {0, pores.size().slices});
    Cells cells(pores, squaredDepths);
    const std::vector<Link> links = linksOf(pores, cells, squaredDepths);
    Network network(cells.count(), links);
    RoughFlow flow(network, cells, links, pores.surroundings().isPeriodic);
    return {std::move(pores), std::move(cells), std::move(network), std::move(flow)};
  }

  [[nodiscard]] const Surroundings& surroundings() const { return pores.surroundings(); }
};

}  // namespace latticegas
