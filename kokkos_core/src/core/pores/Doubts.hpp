#pragma once

#include <string>

#include "core/pores/Network.hpp"
#include "core/pores/Orientation.hpp"

namespace latticegas {

/// What the shape of a sample says against its permeability: swapped labels, ends that do not
/// match, and the outside of a round core.
std::vector<std::string> doubtsAboutShape(const PoreMask& sample, bool isPeriodic, bool conducts,
                                          const Orientation& orientation);

/// Whether the places that take the power are wide enough for a gas with this free path.
std::vector<std::string> doubtsAboutWidths(const RoughFlow& flow, double freePath,
                                           const Orientation& orientation);

}  // namespace latticegas
