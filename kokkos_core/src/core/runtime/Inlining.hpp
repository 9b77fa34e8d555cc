#pragma once

#include <latticegas/Lattice.hpp>

// Such code takes its instruction set from the function that it is inlined into.
#define LATTICEGAS_KERNEL LATTICEGAS_HOST_DEVICE __attribute__((always_inline)) inline

// On a CPU, a hot loop inlines all that it calls, except for the functions marked as seldom called.
// On a GPU everything is inlined.
#ifdef LATTICEGAS_ON_GPU
#define LATTICEGAS_FLATTEN
#define LATTICEGAS_INLINE LATTICEGAS_KERNEL
#define LATTICEGAS_SELDOM LATTICEGAS_KERNEL
#else
#define LATTICEGAS_FLATTEN __attribute__((flatten))
#define LATTICEGAS_INLINE inline  // GCC's flattening stops at always_inline.
#define LATTICEGAS_SELDOM __attribute__((noinline))
#endif

// A GPU keeps an array in registers only if all loops over it are unrolled.
#if defined(__CUDA_ARCH__) || defined(__HIP_DEVICE_COMPILE__)
#define LATTICEGAS_UNROLL _Pragma("unroll")
#define LATTICEGAS_UNROLL_ON_GPU _Pragma("unroll")
#elif defined(LATTICEGAS_ON_GPU)
#define LATTICEGAS_UNROLL
#define LATTICEGAS_UNROLL_ON_GPU
#else
#define LATTICEGAS_UNROLL _Pragma("GCC unroll 24")
#define LATTICEGAS_UNROLL_ON_GPU
#endif

// Keeps a short loop rolled on a CPU, since the compiler would not vectorise it once unrolled.
#ifdef LATTICEGAS_ON_GPU
#define LATTICEGAS_VECTOR_LOOP LATTICEGAS_UNROLL
#else
#define LATTICEGAS_VECTOR_LOOP _Pragma("GCC unroll 1")
#endif

// The same for a loop whose iterations are independent, which the compiler cannot prove.
#if defined(LATTICEGAS_ON_GPU)
#define LATTICEGAS_LANE_LOOP
#elif defined(__clang__)
#define LATTICEGAS_LANE_LOOP _Pragma("clang loop vectorize(assume_safety)")
#else
#define LATTICEGAS_LANE_LOOP _Pragma("GCC ivdep") LATTICEGAS_VECTOR_LOOP
#endif
