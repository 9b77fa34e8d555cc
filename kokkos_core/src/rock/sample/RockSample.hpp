#pragma once

#include "rock/sample/SamplePlan.hpp"

namespace latticegas {

/// A scan as every measurement takes it: in cubic sites, with the flow along z.
struct RockSample {
  PoreMask pores;
  PoreMask conducting;  ///< Those that can carry a flow.
  // Both are the scan's own, which resampling may have changed.
  double porosity;
  double connectedPorosity;
  std::vector<std::string> notes;  ///< Those of the plan, and what its shape makes doubtful.
  bool isSmall = false;            ///< One of the notes says so.

  /// Throws if nothing would hold a flow back.
  RockSample(const PoreMask& scan, const SamplePlan& plan);

  /// Writes the `PoreFluid` of each site, in the order of the scan.
  void writePhases(const PoreMask& oil, const Orientation& orientation, std::uint8_t* phases) const;
};

}  // namespace latticegas
