#pragma once

#include "core/pores/Cells.hpp"

namespace latticegas {

/// Where two cells touch. Under a unit force along z, a fluid of unit viscosity flows through it
/// at about `conductance` times (`rise` less the rise in pressure).
struct Link {
  int from;
  int to;  ///< The number of cells stands for a mirror, at which the pressure is 0.
  float conductance;
  float rise;          ///< Along z, from the centre of one cell to that of the other.
  float area;          ///< In faces of sites.
  float mobility;      ///< The mean over the area.
  int squaredDepth;    ///< Of the deepest place in it.
  float pinchedShare;  ///< Of its flow, through sites that have solid on two opposite sides.
};

std::vector<Link> linksOf(const PoreSpace& pores, const Cells& cells,
                          const std::vector<std::uint16_t>& squaredDepths);

}  // namespace latticegas
