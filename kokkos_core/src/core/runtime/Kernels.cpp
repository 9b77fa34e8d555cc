#include "core/runtime/Kernels.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>

#ifndef LATTICEGAS_ON_GPU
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
  }
  return "unknown";
}

std::vector<Kernel> availableKernels() {
  std::vector<Kernel> kernels;
#ifndef LATTICEGAS_ON_GPU
  const std::int64_t usable = hwy::SupportedTargets() & HWY_TARGETS;
  if ((usable & HWY_AVX3) != 0) {
    kernels.push_back(Kernel::Avx512);
  }
  if ((usable & HWY_AVX2) != 0) {
    kernels.push_back(Kernel::Avx2);
  }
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
