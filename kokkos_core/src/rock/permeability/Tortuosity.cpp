#include "rock/permeability/Tortuosity.hpp"

#include <algorithm>
#include <cmath>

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

/// Doubling the variance of the noise adds once what the noise had added where the flow stands out
/// from it, and 0.41 times where it does not. So 1 to 2.4 times that is taken off.
Tortuosity withoutNoise(const BlockFlow& flow) {
  double along = 0;
  double speeds = 0;
  double noisierSpeeds = 0;
  for (std::size_t first = 0; first < flow.means.size(); first += 3) {
    const Vector mean{flow.means[first], flow.means[first + 1], flow.means[first + 2]};
    const Vector noise{flow.noises[first], flow.noises[first + 1], flow.noises[first + 2]};
    const auto lengthOf = [](Vector vector) { return std::sqrt(vector.dot(vector)); };
    along += mean.z;
    speeds += lengthOf(mean);
    noisierSpeeds += (lengthOf(mean + noise) + lengthOf(mean + noise.times(-1))) / 2;
  }
  const double added = (noisierSpeeds - speeds) / std::abs(along);
  return {speeds / std::abs(along) - 1.7 * added, 0.7 * added};
}

}  // namespace

Tortuosity tortuosityOf(const BlockFlow& flow) {
  // Coarser blocks would have less noise still, and might hide bends without a sign of it.
  constexpr double smallError = 0.02;
  Tortuosity best{1, HUGE_VAL};
  Tortuosity fine = withoutNoise(flow);
  BlockFlow coarser = coarsened(flow);
  for (int blockSize = flow.blockSize; blockSize <= 16 && best.error > smallError; blockSize *= 2) {
    const Tortuosity coarse = withoutNoise(coarser);
    // What a block hides grows about as its size, and one site hides nothing.
    const double hidden = (fine.value - coarse.value) * (1 - 1.0 / blockSize);
    const double error = std::hypot(fine.error, hidden / 2);
    if (error < best.error) {
      best = {std::max(1.0, fine.value + hidden), error};
    }
    fine = coarse;
    coarser = coarsened(coarser);
  }
  return best;
}

}  // namespace latticegas
