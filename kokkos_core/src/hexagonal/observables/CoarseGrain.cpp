#include <algorithm>
#include <latticegas/Census.hpp>
#include <latticegas/Error.hpp>

#include "core/blocks/Blocks.hpp"
#include "core/runtime/Launch.hpp"
#include "hexagonal/Model.hpp"
#include "hexagonal/observables/MixtureSums.hpp"

namespace latticegas {
namespace {

/// Bit i of the index becomes byte i of the entry, so one addition counts all channels.
constexpr auto spreadBits = [] {
  std::array<std::uint64_t, 256> table{};
  for (int bits = 0; bits < 256; ++bits) {
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      table[bits] |= static_cast<std::uint64_t>(bits >> channel & 1) << 8 * channel;
    }
  }
  return table;
}();

void countChannels(const Channels* sites, int length,
                   std::array<std::int64_t, maxChannelCount>& counts) {
  constexpr int fullByte = 255;
  for (int first = 0; first < length; first += fullByte) {
    std::uint64_t packed = 0;
    for (int site = first; site < std::min(first + fullByte, length); ++site) {
      packed += spreadBits[sites[site]];
    }
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      counts[channel] += static_cast<std::uint8_t>(packed >> 8 * channel);
    }
  }
}

/// Adds `length` sites of one row to a census.
void countRun(const StateView& state, Site first, int length, Census& census) {
  const std::size_t index = state.info.size.indexOf(first);
  countChannels(state.water + index, length, census.water);
  if (state.oil != nullptr) {
    countChannels(state.oil + index, length, census.oil);
  }
  const std::int64_t fluid = state.solid != nullptr
                                 ? std::count(state.solid + index, state.solid + index + length, 0)
                                 : length;
  census.fluidSites += fluid;
  census.solidSites += length - fluid;
}

}  // namespace

std::vector<Census> coarseGrain(const StateView& state, int blockSize) {
  requireCensus(state.info.gas, "Call sumBlocks or sumSites.");
  validate(state.info);
  const int columns = state.info.size.columns;
  const TouchedBlocks touched(state.info, blockSize, sizeof(Census));
  const Size grid = touched.grid();
  std::vector<Census> blocks(grid.siteCount());
  forEachOnHost("LatticeGas::Observables::coarseGrain", grid.rows, [&](int blockRow) {
    const Rows rows = touched.layersOf(blockRow);
    for (int row = rows.first; row < rows.end(); ++row) {
      for (int blockColumn = 0; blockColumn < grid.columns; ++blockColumn) {
        const int column = blockColumn * blockSize;
        countRun(state, {column, row}, std::min(blockSize, columns - column),
                 blocks[grid.indexOf({blockColumn, blockRow})]);
      }
    }
  });
  touched.complete(state.info, blocks);
  return blocks;
}

BlockMoments hexagonal::Model::sumBlocks(const StateView& state, int blockSize) const {
  if (!state.info.gas.hasSurfactant()) {
    return momentsOf(coarseGrain(state, blockSize), state.info.ranks);
  }
  validate(state);
  const RuntimeLease lease;
  const Embedding embedding(state, 1);
  constexpr double maxPlanes = 10;
  const Size size = embedding.view().info.size;
  requireDeviceMemory(maxPlanes * paddedWidth(size.columns) * size.rows, state.info.size);
  const Device space;
  const DeviceLattice lattice(space, embedding);
  MixtureSums sums(space, lattice, state.info, blockSize);
  sums.add();
  return sums.finish();
}

Census censusOfRow(const StateView& state, int row) {
  requireCensus(state.info.gas, "Call sumBlocks.");
  const Rows own = state.info.ownRows();
  if (!own.has(row)) {
    throw Error("Row ", row, " is off the lattice. Use ", own.first, " to ", own.end() - 1, ".");
  }
  Census census;
  countRun(state, {0, row - own.first}, state.info.size.columns, census);
  return census;
}

Census totalOf(const std::vector<Census>& blocks, const Ranks& ranks) {
  return totalOfRanks(blocks, ranks);
}

Census takeCensus(const StateView& state) {
  return totalOf(coarseGrain(state, 255), state.info.ranks);
}

}  // namespace latticegas
