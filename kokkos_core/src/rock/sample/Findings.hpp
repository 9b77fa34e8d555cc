#pragma once

#include "rock/sample/SamplePlan.hpp"

// Whether a sample is what its user meant.

namespace latticegas {

/// Margins, swapped labels, thin solids and ends that do not match. If nothing conducts, the last
/// says why. `sample` is the scan as the plan makes it.
std::vector<std::string> findingsOnSample(const PoreMask& scan, const PoreMask& sample,
                                          const SamplePlan& plan, bool conducts);

/// Empty unless the scan has too few pores to stand for a rock, and is neither periodic nor a plain
/// channel.
std::string findingOnSize(const PoreMask& scan, const SamplePlan& plan);

}  // namespace latticegas
