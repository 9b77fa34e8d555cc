#pragma once

#include "rock/sample/SamplePlan.hpp"

namespace latticegas {

/// A scan as every measurement takes it: in cubic sites, with the flow along z.
struct RockSample {
  PoreMask pores;
  PoreMask conducting;  ///< The pores that can carry a flow.
  // Both porosities refer to the scan itself, since resampling may change them.
  double porosity;
  double connectedPorosity;
  std::vector<std::string> notes;  ///< The warnings of the plan, and those about the geometry.
  bool isSmall = false;  ///< Whether a note says that the sample is too small to be representative.

  /// Throws if there is no wall to resist a flow.
  RockSample(const PoreMask& scan, const SamplePlan& plan);

  /// Writes the `PoreFluid` of each site, in the order of the scan.
  void writePhases(const PoreMask& oil, const Orientation& orientation, std::uint8_t* phases) const;
};

}  // namespace latticegas
