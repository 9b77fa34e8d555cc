#pragma once

#include <latticegas/Simulation.hpp>

// Which vector kernels this build has. On x86 they are chosen at run time; every AArch64 has NEON.
#if !defined(LATTICEGAS_ON_GPU) && defined(__x86_64__)
#define LATTICEGAS_HAS_X86_VECTORS
#elif !defined(LATTICEGAS_ON_GPU) && defined(__aarch64__)
#define LATTICEGAS_HAS_NEON
#endif

namespace latticegas {

/// Never `Automatic`. Throws if the one that is wanted does not run here.
Kernel chooseKernel(Kernel wanted);

}  // namespace latticegas
