#pragma once

#include <latticegas/Ranks.hpp>
#include <numeric>
#include <vector>

namespace latticegas {

/// Adds up a value of each own row in the order of all rows, so that no split changes a bit.
inline double sumOfRows(const Ranks& ranks, const std::vector<double>& own) {
  const std::vector<double> all = ranks.gather(own);
  return static_cast<double>(std::accumulate(all.begin(), all.end(), 0.0L));
}

}  // namespace latticegas
