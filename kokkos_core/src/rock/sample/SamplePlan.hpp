#pragma once

#include <string>

#include "core/pores/Orientation.hpp"
#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// The settings that turn a scan into a sample, common to all measurements. `PermeabilitySettings`
/// describes each.
struct SampleSettings {
  int axis;
  bool isPeriodic;
  bool joinsSides;
  int refinement;
  Vector voxelEdges;
};

/// Throws unless the tolerance is in the range that all measurements accept.
void checkTolerance(double tolerance);

/// How a scan becomes a sample. It needs only the scan's size, so the memory can be checked before
/// any is allocated.
struct SamplePlan {
  double voxelEdge;  ///< The shortest edge, among the axes with more than one voxel.
  Orientation orientation;
  SampleBoundaries surroundings;
  std::vector<std::string> notes;

  /// Throws if a setting is invalid.
  SamplePlan(Size scan, const SampleSettings& settings);
};

}  // namespace latticegas
