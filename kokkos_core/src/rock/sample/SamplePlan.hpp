#pragma once

#include <string>

#include "core/pores/Orientation.hpp"
#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// What every measurement says of how to take a scan. `PermeabilitySettings` describes each.
struct SampleSettings {
  int axis;
  bool isPeriodic;
  bool joinsSides;
  int refinement;
  Vector voxelEdges;
};

/// Throws unless every measurement accepts it.
void checkTolerance(double tolerance);

/// How a scan becomes a sample, from its size alone. So the memory can be checked before any is
/// used.
struct SamplePlan {
  double voxelEdge;  ///< The shortest, of those along which the scan extends.
  Orientation orientation;
  Surroundings surroundings;
  std::vector<std::string> notes;

  /// Throws if a setting is invalid.
  SamplePlan(Size scan, const SampleSettings& settings);
};

}  // namespace latticegas
