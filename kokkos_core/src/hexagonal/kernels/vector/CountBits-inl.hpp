// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_COUNT_BITS_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_COUNT_BITS_INL_HPP
#undef LATTICEGAS_COUNT_BITS_INL_HPP
#else
#define LATTICEGAS_COUNT_BITS_INL_HPP
#endif

#include <hwy/highway.h>

#include <algorithm>

#include "hexagonal/kernels/vector/Bytes-inl.hpp"
#include "hexagonal/kernels/vector/VectorKernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

/// Counts each column in a byte, then adds up `Group` of them in the vector, and the rest by block.
template <int FirstBit, int BitCount, int Group>
HWY_INLINE void countBitsOfRows(const BlockRow& blocks, const std::uint8_t* first, int rows) {
  using Sum = std::conditional_t<Group == 1, std::uint8_t, std::uint64_t>;
  constexpr int sumsPerVector = sitesPerVector / static_cast<int>(sizeof(Sum));
  std::int64_t* counters = blocks.counters;
  int columnsLeftInBlock = blocks.blockSize;
  for (int column = 0; column < blocks.columns; column += sitesPerVector) {
    Bytes counts[BitCount];
    std::fill_n(counts, BitCount, hn::Zero(u8));
    for (int row = 0; row < rows; ++row) {
      const Bytes sites = hn::Load(u8, first + row * blocks.pitch + column);
#pragma GCC unroll 8
      for (int bit = 0; bit < BitCount; ++bit) {
        counts[bit] =
            incrementedWhere(hn::TestBit(sites, splat(1 << (FirstBit + bit))), counts[bit]);
      }
    }
    // The margin of an embedding is solid, and belongs to no block.
    const auto inside = hn::FirstN(u8, std::min(sitesPerVector, blocks.columns - column));
    HWY_ALIGN Sum sums[BitCount][sumsPerVector];
#pragma GCC unroll 8
    for (int bit = 0; bit < BitCount; ++bit) {
      const Bytes count = hn::IfThenElseZero(inside, counts[bit]);
      if constexpr (Group == 1) {
        hn::Store(count, u8, sums[bit]);
      } else if constexpr (Group == 8) {
        hn::Store(hn::SumsOf8(count), u64, sums[bit]);
      } else {
        const auto halves = hn::SumsOf8(count);
        hn::Store(hn::Add(halves, hn::Shuffle01(halves)), u64, sums[bit]);
      }
    }
    for (int offset = 0; offset < sitesPerVector && column + offset < blocks.columns;
         offset += Group) {
#pragma GCC unroll 8
      for (int bit = 0; bit < BitCount; ++bit) {
        counters[bit] += static_cast<std::int64_t>(sums[bit][offset / sizeof(Sum)]);
      }
      if ((columnsLeftInBlock -= Group) == 0) {
        counters += BlockRow::countersPerBlock;
        columnsLeftInBlock = blocks.blockSize;
      }
    }
  }
}

template <int FirstBit, int BitCount>
void countBits(const BlockRow& shared) {
  const BlockRow blocks = shared;  // A local copy cannot alias the counters.
  constexpr int fullByte = 255;
  for (int row = 0; row < blocks.rows; row += fullByte) {
    const std::uint8_t* const first = blocks.first + row * blocks.pitch;
    const int rows = std::min(fullByte, blocks.rows - row);
    if (blocks.blockSize % 16 == 0) {
      countBitsOfRows<FirstBit, BitCount, 16>(blocks, first, rows);
    } else if (blocks.blockSize % 8 == 0) {
      countBitsOfRows<FirstBit, BitCount, 8>(blocks, first, rows);
    } else {
      countBitsOfRows<FirstBit, BitCount, 1>(blocks, first, rows);
    }
  }
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
