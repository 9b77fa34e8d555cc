#pragma once

#include "fchc/storage/Planes.hpp"

// The kernels are templates on a word: `Bits` on the portable path, and `Lanes` on the vector path.
// They take their instruction set from the function that they are inlined into.
#define LATTICEGAS_KERNEL LATTICEGAS_HOST_DEVICE __attribute__((always_inline)) inline

#if defined(__CUDA_ARCH__) || defined(__HIP_DEVICE_COMPILE__)
#define LATTICEGAS_UNROLL _Pragma("unroll")
#elif defined(LATTICEGAS_ON_GPU)
#define LATTICEGAS_UNROLL
#else
#define LATTICEGAS_UNROLL _Pragma("GCC unroll 24")
#endif

namespace latticegas::fchc {

template <typename Word>
constexpr int rowsIn = sizeof(Word) / sizeof(Bits);

template <typename Word>
LATTICEGAS_KERNEL Word load(const Bits* first) {
  if constexpr (rowsIn<Word> == 1) {
    return *first;
  } else {
    return Word::load(first);
  }
}

template <typename Word>
LATTICEGAS_KERNEL void store(Bits* first, const Word& word) {
  if constexpr (rowsIn<Word> == 1) {
    *first = word;
  } else {
    word.store(first);
  }
}

/// A CPU does not foresee that all channels will be needed.
LATTICEGAS_KERNEL void prefetchTile([[maybe_unused]] const Bits* channel0,
                                    [[maybe_unused]] std::ptrdiff_t pitch) {
#ifndef LATTICEGAS_ON_GPU
  LATTICEGAS_UNROLL
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    __builtin_prefetch(channel0 + channel * pitch, 1, 2);
  }
#endif
}

}  // namespace latticegas::fchc
