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

constexpr Bits lowBits = 0x0101010101010101;  ///< Of each byte.

/// The number of bits in each field of a word. In a field of 8, it is in the lower half.
template <int Width, typename Word>
LATTICEGAS_KERNEL Word countsInFields(Word word) {
  if constexpr (Width >= 2) {
    word = word - (word >> 1 & 0x55 * lowBits);
  }
  if constexpr (Width >= 4) {
    word = (word & 0x33 * lowBits) + (word >> 2 & 0x33 * lowBits);
  }
  if constexpr (Width == 8) {
    word = word + (word >> 4);
  }
  return word;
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
