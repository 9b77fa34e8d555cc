#pragma once

#include <latticegas/Permeability.hpp>

#include "core/pores/Orientation.hpp"

namespace latticegas {

/// How a scan becomes a sample, from its size alone.
struct SamplePlan {
  double voxelEdge;  ///< The shortest, of those along which the scan extends.
  Orientation orientation;
  std::vector<std::string> notes;

  /// Throws if a setting is invalid, or the run would not fit the memory.
  SamplePlan(Size scan, const PermeabilitySettings& settings);
};

}  // namespace latticegas
