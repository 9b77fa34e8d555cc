#include <algorithm>

#include "fchc/kernels/Recolor.hpp"
#include "fchc/kernels/portable/Collisions.hpp"
#include "fchc/kernels/portable/Pieces.hpp"

namespace latticegas::fchc {
namespace {

LATTICEGAS_FLATTEN void collideTile(const StepData& data, bool exchangesPairs,
                                    const RandomStream& random, int slice, int word, int firstRow) {
  const Planes planes = data.planes;  // A local copy cannot alias the words.
  const Tile tile(planes, random, slice, word, firstRow);
  const PairExchange rule(tile.isometry(*data.tables), planes.pitch);
  if (slice + 1 < planes.size.slices) {
    prefetchTile(planes.particlesOf(slice, word + 1) + firstRow, planes.pitch);
  }
  for (int row = firstRow; row < firstRow + rowsPerTile; ++row) {
    if (planes.fluidOf(slice, word)[row] == 0) {
      continue;
    }
    if (exchangesPairs) {
      exchangePairs<Bits>(planes, data.fluids, rule, tile, row);
    }
    if (data.reservoirs.areOn()) {
      data.reservoirs.apply<Bits>(planes, data.fluids.colors, random, tile.index, slice, word, row);
    }
    if (planes.oil != nullptr) {
      colorPureSites<Bits>(planes, data.fluids.colors, slice, word, row);
      colorMixedSites<Bits>(planes, data.fluids, random, {word * sitesPerWord, row, slice});
    }
  }
}

}  // namespace

void collideInCpuShapes(const Device& space, const StepData& data, bool exchangesPairs,
                        RandomStream random) {
  const Planes& planes = data.planes;
  constexpr int rowsPerItem = 4 * rowsPerTile;
  const auto collideRows = [&](int slice, int word, int piece) {
    const int end = std::min((piece + 1) * rowsPerItem, planes.size.rows);
    std::int64_t momentum = 0;
    for (int row = piece * rowsPerItem; row < end; row += rowsPerTile) {
      if (data.meter.isOn()) {
        momentum +=
            data.meter.momentumOfTile<Bits>(planes.particlesOf(slice, word) + row, planes.pitch);
      }
      collideTile(data, exchangesPairs, random, slice, word, row);
    }
    data.meter.record(momentum, planes, slice);
  };
  forEachPiece("LatticeGas::Step::collideTiles", space, planes,
               ceilDiv(planes.size.rows, rowsPerItem), collideRows);
}

}  // namespace latticegas::fchc
