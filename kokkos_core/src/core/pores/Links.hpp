#pragma once

#include "core/pores/Cells.hpp"

namespace latticegas {

/// An edge of the pore network, where two cells touch. Under a unit force along z, a fluid of unit
/// viscosity flows through it at a rate of about `conductance` times (`rise` minus the rise in
/// pressure).
struct Link {
  int from;
  /// If this is the number of cells, the link ends on a mirror plane, where the pressure is 0.
  int to;
  float conductance;
  float rise;        ///< The distance along z from one cell's centre to the other's.
  float area;        ///< In faces of sites.
  float mobility;    ///< The mean over the area.
  int squaredDepth;  ///< The largest squared distance to the solid in that area.
  /// The fraction of its flow that passes sites with solid on two opposite sides.
  float pinchedShare;
};

std::vector<Link> linksOf(const PoreSpace& pores, const Cells& cells,
                          const std::vector<std::uint16_t>& squaredDistances);

}  // namespace latticegas
