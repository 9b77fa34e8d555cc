#pragma once

#include "rock/sample/SamplePlan.hpp"

// Warnings that a sample may not be what its user meant.

namespace latticegas {

/// Warns of margins, swapped labels, thin solids and periodic ends that do not match. If nothing
/// conducts, the last note says why. `sample` is the scan as the plan resamples it.
std::vector<std::string> findingsOnSample(const PoreMask& scan, const PoreMask& sample,
                                          const SamplePlan& plan, bool conducts);

/// A warning if the scan has too few pores to be a representative elementary volume. It is empty
/// otherwise, and for a periodic sample or a single channel.
std::string findingOnSize(const PoreMask& scan, const SamplePlan& plan);

}  // namespace latticegas
