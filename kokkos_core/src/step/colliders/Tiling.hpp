#pragma once

#include <algorithm>
#include <cmath>

#include "random/Random.hpp"

namespace latticegas {

/// The order of one sweep. The lattice is cut into tiles wider than the reach of a site, coloured
/// in a 2 x 2 pattern. The tiles of one colour, a phase, are swept at the same time and each by one
/// thread, so sites that interact never change together. Where the cuts lie and which way the sweep
/// runs is drawn anew each time, so that neither leaves a mark.
class Tiling {
 public:
  static constexpr int phaseCount = 4;

  Tiling(Size size, double reach, RandomStream::Block random)
      : columns_(size.columns, reach, random.v[0]),
        rows_(size.rows, reach / rowHeight, random.v[1]),
        firstPhase_(static_cast<int>(random.v[2] % phaseCount)) {}

  [[nodiscard]] std::int64_t tileCount(int phase) const {
    const int color = phase ^ firstPhase_;
    return std::int64_t{columns_.countOf(color % 2)} * rows_.countOf(color / 2);
  }

  /// Calls `visit(Site)` for each site of a tile in turn.
  template <typename Visitor>
  LATTICEGAS_HOST_DEVICE void scan(int phase, std::int64_t tile, const Visitor& visit) const {
    const int color = phase ^ firstPhase_;
    const int across = columns_.countOf(color % 2);
    const int x = 2 * static_cast<int>(tile % across) + color % 2;
    const int y = 2 * static_cast<int>(tile / across) + color / 2;
    const int firstColumn = columns_.startOf(x);
    const int endColumn = columns_.startOf(x + 1);
    for (int row = rows_.startOf(y), endRow = rows_.startOf(y + 1); row < endRow; ++row) {
      for (int column = firstColumn; column < endColumn; ++column) {
        visit(Site{columns_.place(column), rows_.place(row)});
      }
    }
  }

 private:
  /// An even number of strips along one side, or one if two do not fit.
  class Strips {
   public:
    Strips(int length, double reach, std::uint32_t random)
        : length_(length),
          count_(std::max(1, length / (2 * std::max(minWidth, 1 + static_cast<int>(reach))) * 2)),
          offset_(static_cast<int>(random / 2 % length)),
          backwards_(random % 2 != 0) {}

    [[nodiscard]] LATTICEGAS_HOST_DEVICE int countOf(int parity) const {
      return (count_ + 1 - parity) / 2;
    }
    [[nodiscard]] LATTICEGAS_HOST_DEVICE int startOf(int strip) const {
      return static_cast<int>(std::int64_t{strip} * length_ / count_);
    }
    [[nodiscard]] LATTICEGAS_HOST_DEVICE int place(int index) const {
      return wrap(offset_ + (backwards_ ? -index : index), length_);
    }

   private:
    static constexpr int minWidth = 8;

    int length_;
    int count_;
    int offset_;
    bool backwards_;
  };

  Strips columns_;
  Strips rows_;
  int firstPhase_;
};

}  // namespace latticegas
