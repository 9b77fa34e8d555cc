#pragma once

#include <climits>
#include <latticegas/Lattice.hpp>

namespace latticegas {

/// Maps the rows that a rank holds to those of the global periodic lattice. Its own rows come
/// first, then copies of the `depth` rows above them, then of the `depth` rows below.
///
/// That is a periodic lattice too, with a false seam in the middle of the halo. So kernels need not
/// know of ranks, as long as the halo is renewed before the seam's influence arrives.
struct RowMap {
  int first = 0;
  int ownRows = INT_MAX;
  int depth = 0;
  int globalRows = INT_MAX;

  [[nodiscard]] constexpr int rowCount() const { return ownRows + 2 * depth; }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int toGlobal(int row) const {
    if (row < ownRows) {
      return first + row;
    }
    const int unwrapped = first + (row < ownRows + depth ? row : row - ownRows - 2 * depth);
    return wrap(unwrapped % globalRows, globalRows);
  }
};

}  // namespace latticegas
