#pragma once

#include <string>

#include "core/pores/Network.hpp"
#include "core/pores/Orientation.hpp"

namespace latticegas {

/// What a doubt advises, in the terms of the measurement that has it.
struct Remedies {
  const char* forEnds = "Switch periodic off, to seal and mirror it.";
  const char* resolution = "Refine";
};

/// Whether the ends of a sample match, along each axis along which it is taken to repeat.
std::vector<std::string> doubtsAboutEnds(const PoreMask& sample, const Surroundings& surroundings,
                                         bool conducts, const Orientation& orientation,
                                         Remedies remedies = {});

/// Whether the places that take the power are wide enough for a gas with this free path.
std::vector<std::string> doubtsAboutWidths(const RoughFlow& flow, double freePath,
                                           const Orientation& orientation, Remedies remedies = {});

}  // namespace latticegas
