#include "hexagonal/kernels/vector/VectorKernels.hpp"

#ifdef LATTICEGAS_ON_GPU
const latticegas::VectorKernels* latticegas::vectorKernelsFor(Kernel /*kernel*/) { return nullptr; }
#else

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "hexagonal/kernels/vector/VectorKernels.cpp"
#include <hwy/foreach_target.h>
//
#include <hwy/highway.h>

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
#include "hexagonal/kernels/vector/BandSweep-inl.hpp"
#include "hexagonal/kernels/vector/CountBits-inl.hpp"
#include "hexagonal/kernels/vector/SiteKernels-inl.hpp"

namespace latticegas::HWY_NAMESPACE {

constexpr VectorKernels allKernels{sweepBand, countBits<0, maxChannelCount>,
                                   countBits<solidBitIndex, 1>, siteKernels};

}  // namespace latticegas::HWY_NAMESPACE
#endif

#if HWY_ONCE
namespace latticegas {

const VectorKernels* vectorKernelsFor(Kernel kernel) {
  const std::int64_t supported = hwy::SupportedTargets();
  if (kernel == Kernel::Avx512 && (supported & HWY_AVX3) != 0) {
    return HWY_CHOOSE_AVX3(allKernels);
  }
  if (kernel == Kernel::Avx2 && (supported & HWY_AVX2) != 0) {
    return HWY_CHOOSE_AVX2(allKernels);
  }
  return nullptr;
}

}  // namespace latticegas
#endif
#endif
