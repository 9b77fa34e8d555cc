#pragma once

#include <latticegas/PoreMask.hpp>
#include <string>
#include <vector>

#include "data/Placement.hpp"

class vtkAlgorithm;

namespace latticegas {

/// Which values of a scan are pore. Just one of the lists has any.
struct PoreChoice {
  std::vector<double> poreValues;
  std::vector<double> solidValues;
  std::string array;  ///< Empty for the image's scalars.
};

/// All ranks get the same.
struct ScanPores {
  PoreMask mask;
  Placement place;
  bool isInMetres = false;
  std::vector<std::string> readersNotes;  ///< The scan reader has warned of these.
  std::vector<std::string> notes;         ///< On the values, and on what another reader has lost.

  /// Of a voxel, along the axes in which the scan extends. It is 0 for a single voxel.
  [[nodiscard]] double shortestEdge() const;
};

/// Whether the first input is one of which each rank takes a piece. Of any other, the first rank
/// takes all, since ParaView's own readers can be corrected only whole.
bool takesScanInPieces(vtkAlgorithm* filter);

/// Of a filter's first input. Throws if the choice is invalid, or fits none of its values.
ScanPores findPores(vtkAlgorithm* filter, const PoreChoice& choice, const Ranks& ranks);

/// Takes the property VoxelSize.
void applyVoxelSize(Vector edges, ScanPores& pores);

/// Takes an edge in metres, or 0 if there is no unit.
void noteCoarseVoxels(double edge, std::vector<std::string>& notes);

}  // namespace latticegas
