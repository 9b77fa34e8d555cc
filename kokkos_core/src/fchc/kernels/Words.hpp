#pragma once

#include <type_traits>

#include "core/Bits.hpp"
#include "core/runtime/Inlining.hpp"
#include "fchc/storage/Planes.hpp"

// The kernels are templates on a word: `Bits` on the portable path, and `Lanes` on the vector path.

namespace latticegas::fchc {

template <typename Word>
constexpr int rowsIn = sizeof(Word) / sizeof(Bits);

/// Half the sites of `Bits`: as many as a GPU's register holds.
using HalfWord = std::uint32_t;

/// `half` selects the half of the word, if `Word` is `HalfWord`.
template <typename Word>
LATTICEGAS_KERNEL Word load(const Bits* first, [[maybe_unused]] int half = 0) {
  if constexpr (std::is_integral_v<Word>) {
    return reinterpret_cast<const Word*>(first)[half];
  } else {
    return Word::load(first);
  }
}

template <typename Word>
LATTICEGAS_KERNEL void store(Bits* first, const Word& word, [[maybe_unused]] int half = 0) {
  if constexpr (std::is_integral_v<Word>) {
    reinterpret_cast<Word*>(first)[half] = word;
  } else {
    word.store(first);
  }
}

/// A word whose row k holds these bits, shifted right by k.
template <typename Word>
LATTICEGAS_KERNEL Word shiftedByRow(Bits bits) {
  if constexpr (rowsIn<Word> == 1) {
    return bits;
  } else {
    return Word::shiftedByRow(bits);
  }
}

/// The population count of each field of `Width` bits in a word. In a field of 8, only the lower
/// four bits are valid.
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

LATTICEGAS_KERNEL void prefetch([[maybe_unused]] const void* soonRead) {
#ifndef LATTICEGAS_ON_GPU
  __builtin_prefetch(soonRead);
#endif
}

/// A CPU's hardware prefetcher does not predict that all channels will be needed.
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
