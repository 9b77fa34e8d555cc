#include "hexagonal/kernels/vector/VectorKernels.hpp"

#include "core/runtime/HighwayTargets.hpp"

#if !defined(LATTICEGAS_HAS_X86_VECTORS) && !defined(LATTICEGAS_HAS_NEON)
const latticegas::VectorKernels* latticegas::vectorKernelsFor(Kernel /*kernel*/) { return nullptr; }
#else

#ifndef LATTICEGAS_HAS_NEON
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "hexagonal/kernels/vector/VectorKernels.cpp"
#include <hwy/foreach_target.h>
#endif
//
#include <hwy/highway.h>

#if LATTICEGAS_HAS_TARGET
#include "hexagonal/kernels/vector/BandSweep-inl.hpp"
#include "hexagonal/kernels/vector/CollideDipoles-inl.hpp"
#include "hexagonal/kernels/vector/CountBits-inl.hpp"
#include "hexagonal/kernels/vector/SiteKernels-inl.hpp"

namespace latticegas::HWY_NAMESPACE {

constexpr VectorKernels allKernels{sweepBand,
                                   countBits<0, maxChannelCount>,
                                   countBits<solidBitIndex, 1>,
                                   siteKernels,
                                   collideDipoles,
                                   readCharges};

}  // namespace latticegas::HWY_NAMESPACE
#endif

#if HWY_ONCE
namespace latticegas {

const VectorKernels* vectorKernelsFor(Kernel kernel) {
  return kernel == Kernel::Portable ? nullptr : LATTICEGAS_CHOOSE(kernel, allKernels);
}

}  // namespace latticegas
#endif
#endif
