#pragma once

#include "core/potentials/Strips.hpp"
#include "core/random/Random.hpp"

namespace latticegas {

/// The order of one sweep: a checkerboard decomposition. The lattice is cut into tiles wider than
/// the interaction range, coloured in a 2 x 2 pattern. The tiles of one colour, a phase, are swept
/// at the same time and each by one thread, so sites that interact never change together. The
/// positions of the cuts and the direction of the sweep are drawn anew each time, so that neither
/// biases the result.
class Tiling {
 public:
  static constexpr int phaseCount = 4;

  /// Keeps the tiles of the global lattice that touch this rank's rows. Phases 0 and 1 have the
  /// same rows of tiles, and so have 2 and 3.
  Tiling(int columns, const RowMap& rows, double reach, RandomStream::Block random)
      : columns_(columns, reach, random.v[0]),
        rows_(rows.globalRows, reach / rowHeight, random.v[1]),
        firstPhase_(static_cast<int>(random.v[2] % phaseCount)) {
    if (rows.depth > 0) {
      rows_.restrictTo(rows);
    }
  }

  Tiling(Size size, double reach, RandomStream::Block random)
      : Tiling(size.columns, {0, size.rows, 0, size.rows}, reach, random) {}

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
  Strips columns_;
  Strips rows_;
  int firstPhase_;
};

}  // namespace latticegas
