#pragma once

#include <hwy/aligned_allocator.h>

#include <cstdint>
#include <latticegas/Simulation.hpp>

#include "core/random/Random.hpp"
#include "hexagonal/classes/LookupTables.hpp"
#include "hexagonal/storage/BytePlanes.hpp"

namespace latticegas {

/// A few aligned rows of zeros, each with room for a column on either side.
template <typename Value>
class RowBuffer {
 public:
  RowBuffer(int rows, int columns)
      : rows_(rows),
        pitch_(paddedWidth(columns) + 2 * rowAlignment),
        values_(hwy::AllocateAligned<Value>(rows * pitch_)) {
    if (!values_) {
      throw std::bad_alloc();
    }
    std::fill_n(values_.get(), rows * pitch_, Value{0});
  }

  /// A ring buffer: row numbers wrap, so that it slides along the lattice. The lowest valid number
  /// is -`rows`.
  Value* operator[](int row) const {
    return values_.get() + (row + rows_) % rows_ * pitch_ + rowAlignment;
  }

 private:
  int rows_;
  std::size_t pitch_;
  hwy::AlignedFreeUniquePtr<Value[]> values_;
};

/// The rows that one thread steps in place, and its scratch space.
///
/// A row's new state needs the collisions of the rows beside it, and those need the colours of the
/// rows beside them. So a band copies two rows on either side before any band overwrites them, and
/// repeats the collisions of the nearer two.
struct Band {
  static constexpr int haloDepth = 2;

  int firstRow;
  int endRow;
  RowBuffer<Channels> haloWater;
  RowBuffer<Channels> haloOil;
  // Three rows that slide along the band.
  RowBuffer<std::int8_t> colors;
  RowBuffer<Channels> outgoingWater;
  RowBuffer<Channels> outgoingOil;
  // For the row that is colliding.
  RowBuffer<std::uint16_t> draws;
  RowBuffer<std::uint16_t> siteKeys;
  RowBuffer<std::uint16_t> fieldKeys;
  RowBuffer<std::uint32_t> pendingColumns;
  // For the fields of order 1.
  RowBuffer<std::int16_t> mirrored;
  RowBuffer<std::int32_t> fieldSums;

  Band(int first, int end, int columns);

  void copyHalo(const BytePlanes& lattice) const;

  /// The state of a row before this step, for rows from `firstRow` - 2 to `endRow` + 1.
  [[nodiscard]] ChannelBuffers incoming(const BytePlanes& lattice, int row) const;
};

}  // namespace latticegas
