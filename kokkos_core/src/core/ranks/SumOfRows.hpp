#pragma once

#include <latticegas/Ranks.hpp>
#include <numeric>
#include <vector>

namespace latticegas {

/// Sums one value per row over all ranks, in the global order of the rows, so that the rounding
/// does not depend on the domain decomposition.
inline double sumOfRows(const Ranks& ranks, const std::vector<double>& own) {
  const std::vector<double> all = ranks.gather(own);
  return static_cast<double>(std::accumulate(all.begin(), all.end(), 0.0L));
}

}  // namespace latticegas
