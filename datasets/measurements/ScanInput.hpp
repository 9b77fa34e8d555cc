#pragma once

#include "datasets/Properties.hpp"
#include "scans/segmentation/ScanPores.hpp"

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

/// By the properties PoreValues and SolidValues, and PoreRanges and SolidRanges.
PoreChoice poreChoiceOf(const Properties& properties);

/// By the properties Crop, VoxelSize and Along.
ScanInput scanInputOf(ScanPores pores, const Properties& properties);

}  // namespace latticegas
