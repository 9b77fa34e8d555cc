#pragma once

#include <latticegas/Lattice.hpp>
#include <vector>

namespace latticegas {

/// The vectors from a site to all sites within a distance, itself included, row by row.
inline std::vector<LatticeVector> offsetsWithin(int squaredDistance) {
  int bound = 0;
  while (bound * bound <= squaredDistance) {
    ++bound;
  }
  std::vector<LatticeVector> offsets;
  for (int y = -2 * bound; y <= 2 * bound; ++y) {
    for (int x = -2 * bound + (y & 1); x <= 2 * bound; x += 2) {
      if (squaredLength({x, y}) <= squaredDistance) {
        offsets.push_back({x, y});
      }
    }
  }
  return offsets;
}

/// Pairs each site of a row with the site at `offset` from it on a periodic lattice. Calls
/// `visit(index, otherIndex, length)` for the two runs in which both are contiguous.
template <typename Visitor>
void forEachPairedRun(Size size, int row, LatticeVector offset, const Visitor& visit) {
  const Site other = shifted(size, {0, row}, offset);
  const int beforeWrap = size.columns - other.column;
  visit(size.indexOf({0, row}), size.indexOf(other), beforeWrap);
  visit(size.indexOf({beforeWrap, row}), size.indexOf({0, other.row}), other.column);
}

}  // namespace latticegas
