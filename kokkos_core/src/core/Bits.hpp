#pragma once

#include <cstdint>
#include <latticegas/Lattice.hpp>

namespace latticegas {

/// Compilers know this pattern, and use one instruction for it where the target has one.
LATTICEGAS_HOST_DEVICE constexpr int countBits(std::uint64_t word) {
  word -= word >> 1 & 0x5555555555555555;
  word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
  return static_cast<int>(((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

/// The place of the lowest bit that is set. There must be one.
LATTICEGAS_HOST_DEVICE inline int lowestBitOf(std::uint64_t word) {
#ifdef __CUDA_ARCH__
  return __ffsll(static_cast<long long>(word)) - 1;
#else
  return __builtin_ctzll(word);
#endif
}

}  // namespace latticegas
