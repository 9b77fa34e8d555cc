#pragma once

#include <latticegas/Simulation.hpp>

// Which vector kernels this build has. On x86 they are chosen at run time; every AArch64 has NEON.
#if !defined(LATTICEGAS_ON_GPU) && defined(__x86_64__)
#define LATTICEGAS_HAS_X86_VECTORS
#elif !defined(LATTICEGAS_ON_GPU) && defined(__aarch64__)
#define LATTICEGAS_HAS_NEON
#endif

namespace latticegas {

/// Resolves `Automatic` to a real kernel. Throws if the wanted one does not run on this machine.
Kernel chooseKernel(Kernel wanted);

}  // namespace latticegas
