#include <algorithm>
#include <latticegas/Census.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>

#include "runtime/Runtime.hpp"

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

Size blockGrid(Size size, int blockSize) {
  if (blockSize < 1) {
    throw Error("BlockSize is ", blockSize, ". Use 1 or more.");
  }
  return {(size.columns - 1) / blockSize + 1, (size.rows - 1) / blockSize + 1};
}

std::vector<Census> coarseGrain(const StateView& state, int blockSize) {
  validate(state.info);
  const Size size = state.info.size;
  const Size grid = blockGrid(size, blockSize);
  requireMemory(static_cast<double>(grid.siteCount() * sizeof(Census)), size,
                "Use a larger BlockSize.");
  std::vector<Census> blocks(grid.siteCount());
  forEachOnHost("LatticeGas::Observables::coarseGrain", grid.rows, [&](int blockRow) {
    const int firstRow = blockRow * blockSize;
    for (int row = firstRow; row < firstRow + std::min(blockSize, size.rows - firstRow); ++row) {
      for (int blockColumn = 0; blockColumn < grid.columns; ++blockColumn) {
        const int column = blockColumn * blockSize;
        countRun(state, {column, row}, std::min(blockSize, size.columns - column),
                 blocks[grid.indexOf({blockColumn, blockRow})]);
      }
    }
  });
  return blocks;
}

Census censusOfRow(const StateView& state, int row) {
  if (row < 0 || row >= state.info.size.rows) {
    throw Error("Row ", row, " is off the lattice. Use 0 to ", state.info.size.rows - 1, ".");
  }
  Census census;
  countRun(state, {0, row}, state.info.size.columns, census);
  return census;
}

Census takeCensus(const StateView& state) {
  Census total;
  for (const Census& block : coarseGrain(state, 255)) {
    total += block;
  }
  return total;
}

}  // namespace latticegas
