#pragma once

#include "fchc/kernels/Stepper.hpp"

// The part of a step between the kicks and the propagation: the flow meter, Pair exchange, the
// reservoirs and the recolouring. With two fluids, the colours must have been counted. The rule
// Uniform has already collided its particles, and so passes false for `exchangesPairs`.

namespace latticegas::fchc {

/// A build for GPUs does not define this function.
void collideInCpuShapes(const Device& space, const StepData& data, bool exchangesPairs,
                        RandomStream random);

void collideInGpuShapes(const Device& space, const StepData& data, bool exchangesPairs,
                        RandomStream random);

}  // namespace latticegas::fchc
