#pragma once

#include "core/potentials/Strips.hpp"
#include "core/random/Random.hpp"

namespace latticegas::fchc {

/// The order of one sweep. The volume is cut into boxes wider than the reach of a site, coloured in
/// a 2 x 2 x 2 pattern. Those of one colour, a phase, are swept at the same time and each by one
/// thread.
class Tiling {
 public:
  static constexpr int phaseCount = 8;
  /// So many in a row have the same slices.
  static constexpr int phasesPerLayer = 4;

  /// Those boxes of the whole lattice that touch the own slices.
  Tiling(Size size, const RowMap& slices, double reach, RandomStream::Block random)
      : columns_(size.columns, reach, random.v[0]),
        rows_(size.rows, reach, random.v[1]),
        slices_(slices.wholeRows, reach, random.v[2]),
        firstPhase_(static_cast<int>(random.v[3] % phaseCount)) {
    if (slices.depth > 0) {
      slices_.restrictTo(slices);
    }
  }

  [[nodiscard]] std::int64_t tileCount(int phase) const {
    const int color = phase ^ firstPhase_;
    return std::int64_t{columns_.countOf(color & 1)} * rows_.countOf(color >> 1 & 1) *
           slices_.countOf(color >> 2);
  }

  template <typename Visitor>
  LATTICEGAS_HOST_DEVICE void forEachSiteOf(int phase, std::int64_t tile,
                                            const Visitor& visit) const {
    const int color = phase ^ firstPhase_;
    const int across = columns_.countOf(color & 1);
    const int up = rows_.countOf(color >> 1 & 1);
    const int x = columns_.strip(color & 1, static_cast<int>(tile % across));
    const int y = rows_.strip(color >> 1 & 1, static_cast<int>(tile / across % up));
    const int z = slices_.strip(color >> 2, static_cast<int>(tile / across / up));
    for (int k = slices_.startOf(z), lastK = slices_.startOf(z + 1); k < lastK; ++k) {
      for (int j = rows_.startOf(y), lastJ = rows_.startOf(y + 1); j < lastJ; ++j) {
        for (int i = columns_.startOf(x), lastI = columns_.startOf(x + 1); i < lastI; ++i) {
          visit(Site{columns_.place(i), rows_.place(j), slices_.place(k)});
        }
      }
    }
  }

 private:
  Strips columns_;
  Strips rows_;
  Strips slices_;
  int firstPhase_;
};

}  // namespace latticegas::fchc
