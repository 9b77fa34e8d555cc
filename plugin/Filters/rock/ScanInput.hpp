#pragma once

#include "rock/ScanPores.hpp"

namespace latticegas {

/// The part of a scan that is to be measured.
struct ScanInput {
  PoreMask mask;
  Placement place;  ///< Results are shown where the scan is, whatever its size is said to be.
  Vector voxelEdges;
  double voxelLength;  ///< The shortest edge in metres, or 0 if the scan has no unit.
  int axis;
  std::vector<std::string> readersNotes;  ///< The scan reader has warned of these.
  std::vector<std::string> notes;
};

}  // namespace latticegas
