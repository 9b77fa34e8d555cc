#pragma once

#include <latticegas/Potential.hpp>
#include <string>

namespace latticegas {

/// The potential of a user's formula in r and Range.
Potential potentialOfExpression(const std::string& expression, double range, double cutoff,
                                int dimensions);

}  // namespace latticegas
