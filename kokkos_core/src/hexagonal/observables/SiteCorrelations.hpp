#pragma once

#include "core/potentials/Correlations.hpp"
#include "hexagonal/storage/BytePlanes.hpp"

namespace latticegas {

/// Computes the correlations on the device. The halo of the planes must be up to date.
Correlations correlateSites(const Device& space, const BytePlanes& planes, Size own, Charge charge,
                            const Potential& potential);

}  // namespace latticegas
