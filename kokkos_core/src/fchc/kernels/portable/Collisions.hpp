#pragma once

#include "fchc/kernels/Stepper.hpp"

// The part of a step between the kicks and the propagation: the flow meter, Pair exchange, the
// reservoirs and the new colours. Two fluids must have had their colours counted. Uniform has
// already collided its particles, and asks for no exchange.

namespace latticegas::fchc {

/// A build for GPUs has no such function.
void collideInCpuShapes(const Device& space, const StepData& data, bool exchangesPairs,
                        RandomStream random);

void collideInGpuShapes(const Device& space, const StepData& data, bool exchangesPairs,
                        RandomStream random);

}  // namespace latticegas::fchc
