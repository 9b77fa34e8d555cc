#pragma once

#include <latticegas/Simulation.hpp>

namespace latticegas {

/// Never `Automatic`. Throws if the one that is wanted does not run here.
Kernel chooseKernel(Kernel wanted);

}  // namespace latticegas
