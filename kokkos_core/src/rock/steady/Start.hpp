#pragma once

#include "rock/sample/Spheres.hpp"

namespace latticegas::experiments {

/// A share of the pores, as a drainage would fill them: first those that the largest spheres reach
/// from the inlet, and among those the farthest from the walls.
PoreMask widestPores(const Spheres& spheres, double share, std::int32_t seed);

}  // namespace latticegas::experiments
