#pragma once

#include <latticegas/Permeability.hpp>

#include "rock/permeability/Estimate.hpp"

namespace latticegas {

/// The state of a run. With the particles and the velocity sums, it is all that a checkpoint needs.
struct RunState {
  std::int64_t step = 0;
  std::int64_t filledAt = 0;
  std::int64_t fills = 0;
  std::int64_t strides = 0;  ///< The strides since the window started.
  std::int64_t nextReading = 0;
  std::int64_t velocitySamples[2] = {};
  bool isWarmingUp = true;
  double tolerance = 1;  ///< The narrowest with which this run was ever started.
  double strength = 1;   ///< See `Protocol::strengthFor`.
  double acceleration = 0;
  double ratioToNetwork = 1;
  fchc::Throughput sinceMassSample;
  AveragingWindow window;
  std::vector<PermeabilityReading> readings;
};

/// The peak memory of a run on each rank.
double bytesForPermeability(const SampleBoundaries& sample, const Ranks& ranks);

/// Chooses the force, lets the flow start, and then measures until the error is small enough.
class Protocol {
 public:
  Protocol(const Sample& sample, fchc::DrivenGas& gas, const PermeabilitySettings& settings,
           RunState& state);

  /// The factor on the force at which its remaining nonlinear error is at most half of the
  /// tolerance.
  static double strengthFor(double tolerance);

  void advance();
  [[nodiscard]] bool isDone() const;
  [[nodiscard]] std::int64_t expectedSteps() const;

 private:
  /// The strongest acceleration that the limits allow, given the load of a unit acceleration.
  [[nodiscard]] double accelerationFor(const Load& perAcceleration) const;
  [[nodiscard]] double accelerationAfter(const Estimate& estimate) const;
  [[nodiscard]] bool settlesSlowly(const Estimate& estimate) const;
  [[nodiscard]] std::vector<double> extrapolatedPressures(const Estimate& estimate) const;
  [[nodiscard]] int stride() const;
  [[nodiscard]] double stepsForNoise(double noise) const;
  [[nodiscard]] double allowedError(double permeability) const;
  [[nodiscard]] double roughPermeability() const;
  /// Fills the lattice anew, given the pressure of each cell under a unit acceleration.
  void fill(double acceleration, const std::vector<double>& pressures);
  void read();
  void endWarmUpIfDue(const Estimate& estimate);

  const Sample& sample_;
  fchc::DrivenGas& gas_;
  double target_;  // The relative error at which the run ends.
  double reference_;
  double siteArea_;  // In squared voxel edges.
  bool hasMeanFlow_;
  RunState& state_;
};

}  // namespace latticegas
