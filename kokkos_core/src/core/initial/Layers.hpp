#pragma once

#include <algorithm>

#include "core/initial/Equilibrium.hpp"

namespace latticegas {

inline bool isMixture(Pattern pattern) {
  return pattern == Pattern::Mixed || pattern == Pattern::ShearWave;
}

/// The probability that a particle is oil, on a site that the pattern marks.
inline double oilProbabilityIfMarked(const InitialCondition& condition) {
  return isMixture(condition.pattern) ? condition.oilFraction : 1;
}

/// Sets the byte of each of this rank's sites to 1 in a mixture or a layer of oil, and to 0
/// elsewhere.
inline void markLayersOfOil(const StateInfo& info, const InitialCondition& condition,
                            std::uint8_t* marks) {
  const Size own = info.ownSize();
  std::fill_n(marks, own.siteCount(), isMixture(condition.pattern) ? 1 : 0);
  if (condition.pattern != Pattern::Layers && condition.pattern != Pattern::ShearFlow) {
    return;
  }
  const bool isAlongX = condition.pattern == Pattern::ShearFlow || condition.layersAlong == Axis::X;
  const int firstRow = isAlongX ? firstOilLine(info.size.rows, condition.oilFraction) : 0;
  const int firstColumn = isAlongX ? 0 : firstOilLine(own.columns, condition.oilFraction);
  for (int slice = 0; slice < own.slices; ++slice) {
    for (int row = std::max(0, firstRow - info.ownRows().first); row < own.rows; ++row) {
      std::fill_n(marks + own.indexOf({firstColumn, row, slice}), own.columns - firstColumn, 1);
    }
  }
}

}  // namespace latticegas
