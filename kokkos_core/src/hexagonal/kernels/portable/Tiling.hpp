#pragma once

#include <algorithm>
#include <cmath>

#include "core/random/Random.hpp"

namespace latticegas {

/// The order of one sweep. The lattice is cut into tiles wider than the reach of a site, coloured
/// in a 2 x 2 pattern. The tiles of one colour, a phase, are swept at the same time and each by one
/// thread, so sites that interact never change together. Where the cuts lie and which way the sweep
/// runs is drawn anew each time, so that neither leaves a mark.
class Tiling {
 public:
  static constexpr int phaseCount = 4;

  /// Those tiles of the whole lattice that touch the own rows. Phases 0 and 1 have the same rows of
  /// tiles, and so have 2 and 3.
  Tiling(int columns, const RowMap& rows, double reach, RandomStream::Block random)
      : columns_(columns, reach, random.v[0]),
        rows_(rows.wholeRows, reach / rowHeight, random.v[1]),
        firstPhase_(static_cast<int>(random.v[2] % phaseCount)) {
    if (rows.depth > 0) {
      rows_.restrictTo(rows);
    }
  }

  Tiling(Size size, double reach, RandomStream::Block random)
      : Tiling(size.columns, {0, size.rows, 0, size.rows}, reach, random) {}

  static int tallestTile(int rows, double reach) {
    return (rows - 1) / Strips::countFor(rows, reach / rowHeight) + 1;
  }
  /// With fewer, one tile would reach round the lattice and through all ranks.
  static int fewestRowsToShare(double reach) { return 2 * Strips::leastWidth(reach / rowHeight); }

  [[nodiscard]] std::int64_t tileCount(int phase) const {
    const int color = phase ^ firstPhase_;
    return std::int64_t{columns_.countOf(color % 2)} * rows_.countOf(color / 2);
  }

  /// How far the sweep of a tile has come.
  struct Cursor {
    int column, row, firstColumn, endColumn, endRow;

    [[nodiscard]] LATTICEGAS_HOST_DEVICE bool isDone() const { return row == endRow; }
  };

  [[nodiscard]] LATTICEGAS_HOST_DEVICE Cursor begin(int phase, std::int64_t tile) const {
    const int color = phase ^ firstPhase_;
    const int across = columns_.countOf(color % 2);
    const int x = columns_.strip(color % 2, static_cast<int>(tile % across));
    const int y = rows_.strip(color / 2, static_cast<int>(tile / across));
    return {columns_.startOf(x), rows_.startOf(y), columns_.startOf(x), columns_.startOf(x + 1),
            rows_.startOf(y + 1)};
  }

  /// Returns the site at a cursor, and moves it on.
  LATTICEGAS_HOST_DEVICE Site next(Cursor& cursor) const {
    const Site site{columns_.place(cursor.column), rows_.place(cursor.row)};
    if (++cursor.column == cursor.endColumn) {
      cursor.column = cursor.firstColumn;
      ++cursor.row;
    }
    return site;
  }

 private:
  /// An even number of strips along one side, or one if two do not fit.
  class Strips {
   public:
    static int leastWidth(double reach) { return std::max(8, 1 + static_cast<int>(reach)); }
    static int countFor(int length, double reach) {
      return std::max(1, length / (2 * leastWidth(reach)) * 2);
    }

    Strips(int length, double reach, std::uint32_t random)
        : length_(length),
          count_(countFor(length, reach)),
          offset_(static_cast<int>(random / 2 % length)),
          backwards_(random % 2 != 0),
          end_(count_),
          period_(length) {}

    /// Keeps the strips that touch the own rows, and places them in the rank's lattice. Strips are
    /// numbered on past the last, so one that touches both ends comes twice.
    void restrictTo(const RowMap& rows) {
      const int leading = backwards_ ? rows.ownRows - 1 : 0;
      const int ahead = rows.first + leading - offset_;
      const int lowest = wrap(backwards_ ? -ahead : ahead, length_);
      const auto stripOf = [&](std::int64_t index) {
        return static_cast<int>(((index + 1) * count_ - 1) / length_);
      };
      first_ = stripOf(lowest);
      end_ = stripOf(lowest + rows.ownRows - 1) + 1;
      offset_ = backwards_ ? leading + lowest : -lowest;
      period_ = rows.rowCount();
    }

    [[nodiscard]] LATTICEGAS_HOST_DEVICE int strip(int parity, int number) const {
      return first_ + ((first_ ^ parity) & 1) + 2 * number;
    }
    [[nodiscard]] LATTICEGAS_HOST_DEVICE int countOf(int parity) const {
      return (end_ + 1 - strip(parity, 0)) / 2;
    }
    [[nodiscard]] LATTICEGAS_HOST_DEVICE int startOf(int strip) const {
      return static_cast<int>(std::int64_t{strip} * length_ / count_);
    }
    [[nodiscard]] LATTICEGAS_HOST_DEVICE int place(int index) const {
      return wrap(offset_ + (backwards_ ? -index : index), period_);
    }

   private:
    int length_;
    int count_;
    int offset_;
    bool backwards_;
    int first_ = 0;
    int end_;
    int period_;
  };

  Strips columns_;
  Strips rows_;
  int firstPhase_;
};

}  // namespace latticegas
