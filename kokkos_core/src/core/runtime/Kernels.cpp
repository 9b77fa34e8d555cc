#include <latticegas/Simulation.hpp>

#include "hexagonal/kernels/vector/VectorKernels.hpp"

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
  for (const Kernel kernel : {Kernel::Avx512, Kernel::Avx2}) {
    if (vectorKernelsFor(kernel) != nullptr) {
      kernels.push_back(kernel);
    }
  }
  kernels.push_back(Kernel::Portable);
  return kernels;
}

}  // namespace latticegas
