#pragma once

#include <latticegas/PoreMask.hpp>
#include <string>
#include <vector>

#include "scans/segmentation/Picture.hpp"

namespace latticegas {

/// Which values of a scan are pore. Exactly one of the two phases has values or ranges.
struct PoreChoice {
  std::vector<double> poreValues;
  std::vector<double> solidValues;
  // The least and the greatest value of each range.
  std::vector<double> poreRanges{};
  std::vector<double> solidRanges{};
};

/// The pores of a whole scan, which are the same on all ranks.
struct ScanPores {
  PoreMask mask;
  Placement place;
  bool isInMetres = false;
  std::vector<std::string> readersNotes;  ///< The warnings that the scan reader has already shown.
  /// Warnings about the values, and about what another reader has lost.
  std::vector<std::string> notes;

  /// The shortest edge of a voxel, among the axes with more than one voxel. It is 0 for a single
  /// voxel.
  [[nodiscard]] double shortestEdge() const;
};

/// Throws unless just one phase has values, and those are numbers.
void validate(const PoreChoice& choice);

/// Fills an empty mask from the part of the scan that each rank has, which starts at `corner`.
/// Throws if the choice fits none of the scan's values.
void markPores(const std::optional<Picture>& own, Site corner, const PoreChoice& choice,
               const Ranks& ranks, ScanPores& pores);

/// Applies the property VoxelSize.
void applyVoxelSize(Vector edges, ScanPores& pores);

/// Adds a note if a voxel is implausibly large or small. `edge` is in metres, or 0 if there is no
/// unit.
void noteUnlikelyVoxels(double edge, std::vector<std::string>& notes);

}  // namespace latticegas
