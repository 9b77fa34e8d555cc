#pragma once

#include <latticegas/RockCurves.hpp>

#include "rock/saving/Archive.hpp"

namespace latticegas::experiments {

/// A time series for each of one or more quantities.
using Readings = std::vector<std::vector<double>>;

/// A point has settled when twice the error of each quantity is within the tolerance, as a share of
/// that quantity or of the floor, whichever is greater.
struct StoppingCriterion {
  std::int64_t stride;  ///< The steps from one reading to the next.
  double leastSteps;
  double mostSteps;
  double tolerance;
  double floor = 1;
  /// If set, the means of the last two thirds must also agree within the tolerance. Within one
  /// third, the stick-slip motion of a meniscus would pass for noise.
  bool comparesThirds = false;

  /// Fits about `readings` readings into `leastSteps`. If they would be less than 200 steps apart
  /// it takes fewer, down to 48.
  static StoppingCriterion of(double leastSteps, double tolerance, double effort, int readings);

  [[nodiscard]] bool isSettled(const Readings& readings) const;
  [[nodiscard]] bool hasRunOut(const Readings& readings) const;
};

/// The mean of the last third of a series. Its error includes the noise, and what a significant
/// drift would add if the run were half as long again.
Measured settledMeanOf(const std::vector<double>& values);

}  // namespace latticegas::experiments
