#include "core/runtime/Kernels.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>

#ifdef LATTICEGAS_HAS_X86_VECTORS
#include <hwy/targets.h>
#endif

namespace latticegas {

const char* kernelName(Kernel kernel) {
  switch (kernel) {
    case Kernel::Automatic:
      return "Automatic";
    case Kernel::Portable:
      return "Portable";
    case Kernel::Avx2:
      return "AVX2";
    case Kernel::Avx512:
      return "AVX-512";
    case Kernel::Sse4:
      return "SSE4";
    case Kernel::Neon:
      return "NEON";
  }
  return "unknown";
}

std::vector<Kernel> availableKernels() {
  std::vector<Kernel> kernels;
#if defined(LATTICEGAS_HAS_X86_VECTORS)
  const std::int64_t usable = hwy::SupportedTargets() & HWY_TARGETS;
  if ((usable & HWY_AVX3) != 0) {
    kernels.push_back(Kernel::Avx512);
  }
  if ((usable & HWY_AVX2) != 0) {
    kernels.push_back(Kernel::Avx2);
  }
  if ((usable & HWY_SSE4) != 0) {
    kernels.push_back(Kernel::Sse4);
  }
#elif defined(LATTICEGAS_HAS_NEON)
  kernels.push_back(Kernel::Neon);
#endif
  kernels.push_back(Kernel::Portable);
  return kernels;
}

Kernel chooseKernel(Kernel wanted) {
  const std::vector<Kernel> kernels = availableKernels();
  if (wanted != Kernel::Automatic && std::count(kernels.begin(), kernels.end(), wanted) == 0) {
    throw Error("Kernel ", kernelName(wanted), " does not run on this machine. Use Automatic.");
  }
  return wanted == Kernel::Automatic ? kernels.front() : wanted;
}

}  // namespace latticegas
