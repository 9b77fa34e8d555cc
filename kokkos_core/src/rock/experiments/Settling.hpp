#pragma once

#include <latticegas/RockCurves.hpp>

#include "rock/saving/Archive.hpp"

namespace latticegas::experiments {

/// The values of one or more quantities, each in the order of time.
using Readings = std::vector<std::vector<double>>;

/// A point has settled when twice the error of each quantity is within the tolerance, as a share of
/// that quantity or of the floor, whichever is greater.
struct StoppingCriterion {
  std::int64_t stride;  ///< The steps from one reading to the next.
  double leastSteps;
  double mostSteps;
  double tolerance;
  double floor = 1;
  /// The means of the last two thirds must also agree within the tolerance. A meniscus that
  /// creeps in fits and starts passes for noise within one third.
  bool comparesThirds = false;

  /// With so many readings in the least steps, as far as each is worth some hundred steps.
  static StoppingCriterion of(double leastSteps, double tolerance, double effort, int readings);

  [[nodiscard]] bool isSettled(const Readings& readings) const;
  [[nodiscard]] bool hasRunOut(const Readings& readings) const;
};

/// Of the last third. Its error holds the noise, and what a drift that stands out from the noise
/// would add in half as many steps again.
Measured settledMeanOf(const std::vector<double>& values);

}  // namespace latticegas::experiments
