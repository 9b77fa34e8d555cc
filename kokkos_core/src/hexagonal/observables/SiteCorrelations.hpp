#pragma once

#include "core/potentials/Correlations.hpp"
#include "hexagonal/storage/BytePlanes.hpp"

namespace latticegas {

/// Sums where the planes are. Their halo must be fresh.
Correlations correlateSites(const Device& space, const BytePlanes& planes, Size own, Charge charge,
                            const Potential& potential);

}  // namespace latticegas
