#pragma once

#include <array>

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// The pores that percolate along z: those connected through faces to both ends or, in a periodic
/// sample, to their own image in another period along z.
PoreMask conductingPores(const PoreMask& sample, const SampleBoundaries& surroundings);

/// The number of connected components. Pores connect through faces, and periodically along each
/// axis that `wraps`.
std::int64_t countClusters(const PoreMask& mask, const std::array<bool, 3>& wraps);

/// The number of pores in each of those components.
std::vector<std::int64_t> clusterVolumes(const PoreMask& mask, const std::array<bool, 3>& wraps);

}  // namespace latticegas
