#pragma once

#include <latticegas/PoreMask.hpp>
#include <string>
#include <vector>

#include "scans/segmentation/Picture.hpp"

namespace latticegas {

/// Which values of a scan are pore. Just one of the two phases has any.
struct PoreChoice {
  std::vector<double> poreValues;
  std::vector<double> solidValues;
  // The least and the greatest value of each range.
  std::vector<double> poreRanges{};
  std::vector<double> solidRanges{};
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

/// Throws unless just one phase has values, and those are numbers.
void validate(const PoreChoice& choice);

/// Fills an empty mask from the part of the scan that each rank has, which starts at `corner`.
/// Throws if the choice fits none of the scan's values.
void markPores(const std::optional<Picture>& own, Site corner, const PoreChoice& choice,
               const Ranks& ranks, ScanPores& pores);

/// Takes the property VoxelSize.
void applyVoxelSize(Vector edges, ScanPores& pores);

/// Takes an edge in metres, or 0 if there is no unit.
void noteUnlikelyVoxels(double edge, std::vector<std::string>& notes);

}  // namespace latticegas
