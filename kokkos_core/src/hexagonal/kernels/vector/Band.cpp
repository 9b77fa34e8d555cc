#include "hexagonal/kernels/vector/Band.hpp"

#include <algorithm>

namespace latticegas {
namespace {

ChannelBuffers rowOf(const BytePlanes& lattice, int row) {
  const std::size_t start = lattice.rowStart(row);
  return {lattice.water + start, lattice.oil != nullptr ? lattice.oil + start : nullptr};
}

}  // namespace

Band::Band(int first, int end, int columns)
    : firstRow(first),
      endRow(end),
      haloWater(2 * haloDepth, columns),
      haloOil(2 * haloDepth, columns),
      colors(3, columns),
      outgoingWater(3, columns),
      outgoingOil(3, columns),
      draws(1, columns),
      siteKeys(1, columns),
      fieldKeys(1, columns),
      pendingColumns(1, columns),
      mirrored(2, columns),
      fieldSums(2, columns) {}

void Band::copyHalo(const BytePlanes& lattice) const {
  for (int depth = 0; depth < haloDepth; ++depth) {
    for (const int row : {firstRow - 1 - depth, endRow + depth}) {
      const ChannelBuffers source = rowOf(lattice, wrap(row, lattice.size.rows));
      const ChannelBuffers copy = incoming(lattice, row);
      std::copy_n(source.water, lattice.size.columns, copy.water);
      if (source.oil != nullptr) {
        std::copy_n(source.oil, lattice.size.columns, copy.oil);
      }
    }
  }
}

ChannelBuffers Band::incoming(const BytePlanes& lattice, int row) const {
  if (row >= firstRow && row < endRow) {
    return rowOf(lattice, row);
  }
  const int slot = row < firstRow ? row - firstRow : row - endRow;
  return {haloWater[slot], haloOil[slot]};
}

}  // namespace latticegas
