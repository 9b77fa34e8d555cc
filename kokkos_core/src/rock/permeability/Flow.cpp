#include "rock/permeability/Flow.hpp"

#include "rock/permeability/Tortuosity.hpp"

namespace latticegas {
namespace {

std::vector<std::uint8_t> poresByBlock(const PoreMask& mask, Size grid, int blockSize) {
  std::vector<std::uint8_t> counts(grid.siteCount());
  for (int slice = 0; slice < mask.size().slices; ++slice) {
    for (int row = 0; row < mask.size().rows; ++row) {
      forEachPore(mask, row, slice, [&](Site pore) {
        ++counts[grid.indexOf({pore.column / blockSize, row / blockSize, slice / blockSize})];
      });
    }
  }
  return counts;
}

/// The time average of the velocity, summed over the sites of each block.
BlockFlow averaged(const SummedFlow& summed, const RunState& state, int copies,
                   const std::vector<std::uint8_t>& pores) {
  const std::size_t count = summed.sums.size() / 2;
  BlockFlow flow{summed.grid, summed.blockSize, std::vector<float>(count),
                 std::vector<float>(count)};
  const auto first = static_cast<double>(state.velocitySamples[0]);
  const auto second = static_cast<double>(state.velocitySamples[1]);
  const double scale = 1 / (fchc::DrivenGas::density * copies * (first + second));
  for (std::size_t index = 0; index < count; ++index) {
    const double one = summed.sums[index];
    const double other = summed.sums[count + index];
    const double halfKick = index % 3 == 2 ? state.acceleration / 2 * pores[index / 3] : 0;
    flow.means[index] = static_cast<float>(scale * (one + other) + halfKick);
    flow.noises[index] =
        static_cast<float>(scale * (one / first - other / second) * std::sqrt(first * second));
  }
  return flow;
}

}  // namespace

MeanFlow meanFlowOf(SummedFlow summed, const RunState& state, const Sample& sample,
                    const Orientation& orientation, Size scan) {
  const Size grid = summed.grid;
  const Size sites = sample.pores.size();
  const int blockSize = summed.blockSize;
  const std::vector<std::uint8_t> pores = poresByBlock(sample.pores.mask(), grid, blockSize);
  const int copies = sample.surroundings().copies();
  BlockFlow flow = averaged(summed, state, copies, pores);
  summed = {};

  double total = 0;
  for (std::size_t index = 2; index < flow.means.size(); index += 3) {
    total += flow.means[index];
  }
  const double scale = state.readings.back().value * static_cast<double>(sites.siteCount()) / total;
  const auto edge = [&](int axis) {
    return 1.0 * blockSize * scan.along(orientation.scanAxis(axis)) / sites.along(axis);
  };
  MeanFlow mean{orientation.inScan<Size>(grid.columns, grid.rows, grid.slices),
                orientation.inScan<Vector>(edge(0), edge(1), edge(2)),
                std::vector<float>(flow.means.size()), std::vector<float>(pores.size())};
  const auto extent = [&](int axis, int block) {
    return std::min(blockSize, sites.along(axis) - block * blockSize);
  };
  std::size_t from = 0;
  for (int slice = 0; slice < grid.slices; ++slice) {
    for (int row = 0; row < grid.rows; ++row) {
      for (int column = 0; column < grid.columns; ++column, ++from) {
        const double volume = extent(0, column) * extent(1, row) * extent(2, slice);
        const std::size_t to = mean.blocks.indexOf(orientation.inScan<Site>(column, row, slice));
        mean.porosities[to] = static_cast<float>(pores[from] / volume);
        for (int axis = 0; axis < 3; ++axis) {
          mean.velocities[3 * to + orientation.scanAxis(axis)] =
              static_cast<float>(scale * flow.means[3 * from + axis] / volume);
        }
      }
    }
  }
  // Every step is in this sum, so it has far less noise than the total of the blocks.
  const fchc::Throughput& sums = state.window.throughput;
  const double along =
      (static_cast<double>(sums.momentum) - static_cast<double>(sums.impulse) / 2) /
      (state.window.length() * fchc::DrivenGas::density * copies);
  Tortuosity tortuosity = tortuosityOf(std::move(flow), along, sample);
  mean.tortuosity = tortuosity.value;
  mean.tortuosityError = tortuosity.error;
  mean.tortuosityObstacle = std::move(tortuosity.obstacle);
  return mean;
}

}  // namespace latticegas
