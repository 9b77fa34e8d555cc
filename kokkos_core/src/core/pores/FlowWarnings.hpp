#pragma once

#include <string>

#include "core/pores/Network.hpp"
#include "core/pores/Orientation.hpp"

namespace latticegas {

/// The advice in a warning, worded for the measurement that gives it.
struct Remedies {
  const char* forEnds = "Switch periodic off, to seal and mirror the sample.";
  const char* resolution = "Refine";
};

/// Warns if the ends of a sample do not match along an axis along which it is treated as periodic.
std::vector<std::string> warningsAboutEnds(const PoreMask& sample,
                                           const SampleBoundaries& surroundings, bool conducts,
                                           const Orientation& orientation, Remedies remedies = {});

/// Warns if the throats that dominate the dissipation are too narrow, for the voxels or for a gas
/// with this mean free path (a high Knudsen number).
std::vector<std::string> warningsAboutWidths(const NetworkFlow& flow, double freePath,
                                             const Orientation& orientation,
                                             Remedies remedies = {});

}  // namespace latticegas
