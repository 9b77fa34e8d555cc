#pragma once

#include <array>

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// The pores that can carry a flow along z: those joined through faces to both ends or, in a
/// periodic sample, to their own copy in another period along z.
PoreMask conductingPores(const PoreMask& sample, const Surroundings& surroundings);

/// The sets of pores that are joined through faces, and round each axis that `wraps`.
std::int64_t countClusters(const PoreMask& mask, const std::array<bool, 3>& wraps);

/// The number of pores in each of those sets.
std::vector<std::int64_t> clusterVolumes(const PoreMask& mask, const std::array<bool, 3>& wraps);

}  // namespace latticegas
