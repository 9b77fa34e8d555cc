#pragma once

#include <cstdint>
#include <cstring>
#include <latticegas/Lattice.hpp>

namespace latticegas {

template <typename To, typename From>
LATTICEGAS_HOST_DEVICE inline To bitCast(From value) {
  static_assert(sizeof(To) == sizeof(From));
  To result{};
  __builtin_memcpy(&result, &value, sizeof(result));  // HIP may not have declared its memcpy yet.
  return result;
}

constexpr std::uint64_t lowBits = 0x0101010101010101;  ///< The lowest bit of each byte.

LATTICEGAS_HOST_DEVICE constexpr std::uint64_t countBitsOfBytes(std::uint64_t word) {
  word -= word >> 1 & 0x55 * lowBits;
  word = (word & 0x33 * lowBits) + (word >> 2 & 0x33 * lowBits);
  return (word + (word >> 4)) & 0x0f * lowBits;
}

/// The sum must be below 256.
LATTICEGAS_HOST_DEVICE constexpr int sumOfBytes(std::uint64_t word) {
  return static_cast<int>(word * lowBits >> 56);
}

/// Compilers know this pattern, and use one instruction for it where the target has one.
LATTICEGAS_HOST_DEVICE inline int countBits(std::uint64_t word) {
#ifdef __CUDA_ARCH__
  return __popcll(word);
#else
  return sumOfBytes(countBitsOfBytes(word));
#endif
}

/// The index of the lowest set bit (count trailing zeros). There must be one.
LATTICEGAS_HOST_DEVICE inline int lowestBitOf(std::uint64_t word) {
#ifdef __CUDA_ARCH__
  return __ffsll(static_cast<long long>(word)) - 1;
#else
  return __builtin_ctzll(word);
#endif
}

/// The index of the set bit that has `skipped` set bits below it. There must be one.
LATTICEGAS_HOST_DEVICE inline int nthSetBit(int skipped, std::uint64_t word) {
  int place = 0;
  for (int width = 32; width > 0; width /= 2) {
    const int below = countBits(static_cast<std::uint32_t>(word >> place) << (32 - width));
    if (below <= skipped) {
      skipped -= below;
      place += width;
    }
  }
  return place;
}

}  // namespace latticegas
