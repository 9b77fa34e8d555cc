#pragma once

#include <latticegas/RockCurves.hpp>
#include <numeric>
#include <vector>

namespace latticegas {

/// The mean of samples in time. Its error allows for their correlation, by Geyer's initial positive
/// sequence (Statistical Science 7, 473, 1992).
inline Measured meanOfSeries(std::vector<double> values) {
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  for (double& value : values) {
    value -= mean;
  }
  const auto covariance = [&](std::size_t lag) {
    return std::inner_product(values.begin() + static_cast<std::ptrdiff_t>(lag), values.end(),
                              values.begin(), 0.0);
  };
  const double squares = covariance(0);
  double sum = 0;
  double pair = HUGE_VAL;
  for (std::size_t lag = 0; lag + 1 < values.size() && pair > 0; lag += 2) {
    pair = std::min(pair, covariance(lag) + covariance(lag + 1));
    sum += std::max(pair, 0.0);
  }
  const double independent = squares > 0 ? count / std::max(1.0, 2 * sum / squares - 1) : count;
  return {mean, std::sqrt(squares / count / std::max(independent - 1, 1.0))};
}

}  // namespace latticegas
