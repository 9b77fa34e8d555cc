#include "rock/permeability/Tortuosity.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace latticegas {
namespace {

BlockFlow coarsened(const BlockFlow& fine) {
  const Size grid{(fine.grid.columns + 1) / 2, (fine.grid.rows + 1) / 2,
                  (fine.grid.slices + 1) / 2};
  BlockFlow coarse{grid, 2 * fine.blockSize, std::vector<float>(3 * grid.siteCount()),
                   std::vector<float>(3 * grid.siteCount())};
  std::size_t from = 0;
  for (int slice = 0; slice < fine.grid.slices; ++slice) {
    for (int row = 0; row < fine.grid.rows; ++row) {
      for (int column = 0; column < fine.grid.columns; ++column) {
        const std::size_t to = 3 * grid.indexOf({column / 2, row / 2, slice / 2});
        for (int axis = 0; axis < 3; ++axis, ++from) {
          coarse.means[to + axis] += fine.means[from];
          coarse.noises[to + axis] += fine.noises[from];
        }
      }
    }
  }
  return coarse;
}

/// Zeroes the flow in dead ends, which would add only noise. The network says which cells are
/// stagnant: the slowest ones, as long as together they carry a negligible share of the flow.
void dropStagnantBlocks(const Sample& sample, BlockFlow& flow) {
  constexpr double negligible = 0.002;
  const int count = sample.cells.count();
  std::vector<double> flows(count + 1);
  for (const NetworkFlow::LinkFlow& link : sample.flow.passages) {
    flows[link.from] += std::abs(link.flow);
    flows[link.to] += std::abs(link.flow);
  }
  std::vector<int> slowestFirst(count);
  std::iota(slowestFirst.begin(), slowestFirst.end(), 0);
  std::stable_sort(slowestFirst.begin(), slowestFirst.end(), [&](int a, int b) {
    return flows[a] / sample.cells.volumes[a] < flows[b] / sample.cells.volumes[b];
  });
  std::vector<bool> isStagnant(count);
  double left = negligible * std::accumulate(flows.begin(), flows.end() - 1, 0.0);
  for (auto cell = slowestFirst.begin(); cell != slowestFirst.end() && flows[*cell] < left;
       ++cell) {
    left -= flows[*cell];
    isStagnant[*cell] = true;
  }
  std::vector<bool> moves(flow.grid.siteCount());
  const int side = flow.blockSize;
  std::size_t number = 0;
  for (int slice = 0; slice < sample.pores.size().slices; ++slice) {
    for (int row = 0; row < sample.pores.size().rows; ++row) {
      forEachPore(sample.pores.mask(), row, slice, [&](Site pore) {
        if (!isStagnant[sample.cells.cellOf(pore, number++)]) {
          moves[flow.grid.indexOf({pore.column / side, row / side, slice / side})] = true;
        }
      });
    }
  }
  for (std::size_t index = 0; index < flow.means.size(); ++index) {
    if (!moves[index / 3]) {
      flow.means[index] = flow.noises[index] = 0;
    }
  }
}

/// The share of the pores from which a straight line meets a wall, and then a pore again, within
/// their own block. Flows that run against each other there would cancel unseen.
double shareBehindWalls(const PoreMask& pores, int side) {
  const Size size = pores.size();
  const auto isSplit = [&](Site pore, int axis) {
    int place[] = {pore.column, pore.row, pore.slice};
    const int first = place[axis] / side * side;
    int runs = 0;
    bool wasPore = false;
    for (place[axis] = first; place[axis] < std::min(first + side, size.along(axis));
         ++place[axis]) {
      const bool isPore = pores.isPore({place[0], place[1], place[2]});
      runs += isPore && !wasPore ? 1 : 0;
      wasPore = isPore;
    }
    return runs > 1;
  };
  // A prime, so that no period of the sample matches it.
  const std::int64_t stride = pores.poreCount() > 1 << 18 ? 101 : 1;
  std::int64_t number = 0;
  double split = 0;
  for (int slice = 0; slice < size.slices && side > 2; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      forEachPore(pores, row, slice, [&](Site pore) {
        split +=
            number++ % stride == 0 && (isSplit(pore, 0) || isSplit(pore, 1) || isSplit(pore, 2))
                ? 1
                : 0;
      });
    }
  }
  return split * static_cast<double>(stride) / static_cast<double>(pores.poreCount());
}

struct SummedSpeed {
  double value;
  double error;
};

/// The sum of the speed, corrected for the bias of noise. It combines three sums: the speed of the
/// whole run, the speed of each half of the run, and each half's velocity along the other's
/// direction. The weights cancel the bias both where the flow is far above the noise and where
/// nothing flows. In between they overcorrect, by up to half of what the noise adds to a half.
SummedSpeed speedWithoutNoise(const BlockFlow& flow) {
  constexpr double ofWhole = 11.657;  // 6 + 4 sqrt(2)
  constexpr double ofHalves = -8.243;
  constexpr double ofCrossed = 1 - ofWhole - ofHalves;
  double whole = 0;
  double halves = 0;
  double crossed = 0;
  double variance = 0;
  for (std::size_t first = 0; first < flow.means.size(); first += 3) {
    const Vector mean{flow.means[first], flow.means[first + 1], flow.means[first + 2]};
    const Vector noise{flow.noises[first], flow.noises[first + 1], flow.noises[first + 2]};
    const Vector one = mean + noise;
    const Vector other = mean + noise.times(-1);
    const double lengths[] = {one.length(), other.length()};
    if (lengths[0] > 0 && lengths[1] > 0) {
      whole += mean.length();
      halves += (lengths[0] + lengths[1]) / 2;
      crossed += one.dot(other) * (1 / lengths[0] + 1 / lengths[1]) / 2;
      // A block's term scatters by one to three times the noise of a component.
      variance += noise.dot(noise) / 3 * (mean.length() > 3 * noise.length() ? 1 : 5);
    }
  }
  const double added = halves - whole;
  return {ofWhole * whole + ofHalves * halves + ofCrossed * crossed + 0.25 * added,
          std::hypot(std::sqrt(variance), 0.12 * added)};
}

}  // namespace

Tortuosity tortuosityOf(BlockFlow flow, double along, const Sample& sample) {
  constexpr double greatestError = 0.025;
  constexpr double greatestShareBehindWalls = 0.25;
  dropStagnantBlocks(sample, flow);
  SummedSpeed best{0, HUGE_VAL};
  bool isNoisy = false;
  SummedSpeed fine = speedWithoutNoise(flow);
  while (flow.blockSize <= std::clamp(sample.flow.meanWidth, 8.0, 16.0) &&
         shareBehindWalls(sample.pores.mask(), flow.blockSize) < greatestShareBehindWalls) {
    const double side = flow.blockSize;
    flow = coarsened(flow);
    const SummedSpeed coarse = speedWithoutNoise(flow);
    // Blocks of twice the side hide about three times as much, and single sites nothing.
    const double hidden = std::max(fine.value - coarse.value, 0.0) / 2 * (1 - 1 / (side * side));
    if (const double error = std::hypot(fine.error, hidden / 2); error < best.error) {
      best = {fine.value + hidden, error};
      isNoisy = fine.error > hidden / 2;
    }
    if (hidden / 2 > fine.error) {
      break;  // Still larger blocks may hide all bends, and then agree with each other.
    }
    fine = coarse;
  }
  if (best.error <= greatestError * best.value) {
    return {std::max(1.0, best.value / along), best.error / along, {}};
  }
  return {0, 0,
          std::string(isNoisy ? "The noise leaves it unsure by more than 5%. Use"
                              : "The flow bends within the blocks in which it is averaged. Use a "
                                "smaller part of the scan, or") +
              " a third of the tolerance, and at most 0.01."};
}

}  // namespace latticegas
