#pragma once

#include "core/runtime/Kernels.hpp"

// The instruction sets for which Highway compiles a file. Include this before any header of
// Highway.

#ifdef LATTICEGAS_HAS_NEON
// The kernels keep vectors in arrays, which those of SVE do not allow.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#define HWY_COMPILE_ONLY_STATIC
#define LATTICEGAS_HAS_TARGET 1
#define LATTICEGAS_CHOOSE(kernel, name) (&HWY_NAMESPACE::name)
#else
// Highway includes the file once for each of these, and last for one of its fallbacks.
#define HWY_DISABLED_TARGETS (~(HWY_SSE4 | HWY_AVX2 | HWY_AVX3 | HWY_EMU128 | HWY_SCALAR))
#define LATTICEGAS_HAS_TARGET ((HWY_TARGET & (HWY_SSE4 | HWY_AVX2 | HWY_AVX3)) != 0)
#define LATTICEGAS_CHOOSE(kernel, name)               \
  ((kernel) == Kernel::Sse4   ? HWY_CHOOSE_SSE4(name) \
   : (kernel) == Kernel::Avx2 ? HWY_CHOOSE_AVX2(name) \
                              : HWY_CHOOSE_AVX3(name))
#endif
