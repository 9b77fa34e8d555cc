#pragma once

#include "datasets/Properties.hpp"
#include "scans/segmentation/ScanPores.hpp"

namespace latticegas {

/// The part of a scan that is to be measured.
struct ScanInput {
  PoreMask mask;
  Placement place;  ///< Where results are shown: on the scan, even if VoxelSize overrides its size.
  Vector voxelEdges;
  double voxelLength;  ///< The shortest edge in metres, or 0 if the scan has no unit.
  int axis;
  std::vector<std::string> readersNotes;  ///< The warnings that the scan reader has already shown.
  std::vector<std::string> notes;
};

/// Reads the properties PoreValues, SolidValues, PoreRanges and SolidRanges.
PoreChoice poreChoiceOf(const Properties& properties);

/// Applies the properties Crop, VoxelSize and Along.
ScanInput scanInputOf(ScanPores pores, const Properties& properties);

}  // namespace latticegas
