#pragma once

#include <latticegas/Permeability.hpp>

#include "rock/permeability/Estimate.hpp"

namespace latticegas {

/// Where a run stands. With the particles and the sums of velocity, that is all of it.
struct Standing {
  std::int64_t step = 0;
  std::int64_t filledAt = 0;
  std::int64_t fills = 0;
  std::int64_t strides = 0;  ///< Since the window started.
  std::int64_t nextReading = 0;
  std::int64_t velocitySamples[2] = {};
  bool isWarmingUp = true;
  double tolerance = 1;  ///< The narrowest with which this run was ever started.
  double strength = 1;   ///< See `Protocol::strengthFor`.
  double acceleration = 0;
  double overNetwork = 1;
  fchc::Throughput sinceWeighing;
  Stretch window;
  std::vector<PermeabilityReading> readings;
};

/// The most that a run takes on each rank.
double bytesForPermeability(const Surroundings& sample, const Ranks& ranks);

/// Chooses the force, lets the flow start, and then measures until the error is small enough.
class Protocol {
 public:
  Protocol(const Sample& sample, fchc::DrivenGas& gas, const PermeabilitySettings& settings,
           Standing& standing);

  /// Scales the force so that what is left of its effect is at most half of the tolerance.
  static double strengthFor(double tolerance);

  void advance();
  [[nodiscard]] bool isDone() const;
  [[nodiscard]] std::int64_t expectedSteps() const;

 private:
  /// The strongest that the limits allow, from the load of a unit acceleration.
  [[nodiscard]] double accelerationFor(const Load& perAcceleration) const;
  [[nodiscard]] double accelerationAfter(const Estimate& estimate) const;
  [[nodiscard]] bool settlesSlowly(const Estimate& estimate) const;
  [[nodiscard]] std::vector<double> laterPressures(const Estimate& estimate) const;
  [[nodiscard]] int stride() const;
  [[nodiscard]] double stepsForNoise(double noise) const;
  [[nodiscard]] double allowedError(double permeability) const;
  [[nodiscard]] double roughPermeability() const;
  /// Starts anew, with the pressure of each cell under a unit acceleration.
  void fill(double acceleration, const std::vector<double>& pressures);
  void read();
  void endWarmUpIfDue(const Estimate& estimate);

  const Sample& sample_;
  fchc::DrivenGas& gas_;
  double target_;  // For the relative error.
  double reference_;
  double siteArea_;  // In squared voxel edges.
  bool hasMeanFlow_;
  Standing& now_;
};

}  // namespace latticegas
