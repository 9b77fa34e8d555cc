#pragma once

#include "rock/sample/Spheres.hpp"

namespace latticegas::experiments {

/// Selects a share of the pores, in the order in which a drainage would fill them: first those that
/// the largest spheres reach from the inlet, and among those the farthest from the walls.
PoreMask widestPores(const Spheres& spheres, double share, std::int32_t seed);

}  // namespace latticegas::experiments
