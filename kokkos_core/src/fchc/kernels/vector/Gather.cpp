#include "fchc/kernels/vector/Gather.hpp"

#include "core/runtime/HighwayTargets.hpp"
#include "fchc/rules/ChainRule.hpp"

#if !defined(LATTICEGAS_HAS_X86_VECTORS) && !defined(LATTICEGAS_HAS_NEON)
latticegas::fchc::Gathers latticegas::fchc::gathersFor(Kernel /*kernel*/) { return {}; }
#else

#ifndef LATTICEGAS_HAS_NEON
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fchc/kernels/vector/Gather.cpp"
#include <hwy/foreach_target.h>
#endif
//
#include <hwy/highway.h>

#if LATTICEGAS_HAS_TARGET
#include "core/potentials/Gather-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

inline void gatherAxes(const Window& window, Site site, std::int32_t* sums) {
  gather<fchc::firstOrderSumCount>(window, site, sums);
}

inline void gatherMoves(const Window& window, Site site, std::int32_t* sums) {
  gather<fchc::displacementCount>(window, site, sums);
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
latticegas::fchc::Gathers latticegas::fchc::gathersFor(Kernel kernel) {
  if (kernel == Kernel::Portable) {
    return {};
  }
  return {LATTICEGAS_CHOOSE(kernel, gatherAxes), LATTICEGAS_CHOOSE(kernel, gatherMoves)};
}
#endif
#endif
