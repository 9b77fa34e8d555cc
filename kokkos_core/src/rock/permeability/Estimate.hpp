#pragma once

#include "fchc/flow/DrivenGas.hpp"

namespace latticegas {

/// What has been summed over the steps that a reading takes in.
struct Stretch {
  std::int64_t start = 0;
  std::int64_t end = 0;
  fchc::Throughput throughput;
  double flowAtStart = 0;  ///< The momentum of the gas, as a mean over the few steps before.
  double flowAtEnd = 0;
  std::vector<std::int64_t> massesAtStart;  ///< See `fchc::CellMasses`.
  std::vector<std::int64_t> massesAtEnd;
  std::vector<double> massIntegrals;  ///< Of the same, over time.

  [[nodiscard]] double length() const { return static_cast<double>(end - start); }

  /// Takes in the steps from its end to `step`.
  void extend(std::int64_t step, fchc::Throughput added, std::vector<std::int64_t> masses);
  /// Forgets all before its end.
  void restart();
};

/// How hard a force drives the gas, as root mean squares weighted by the power that a place takes.
struct Load {
  double densityChange = 0;  ///< As a share of the density.
  double speed = 0;
};

/// In the units of the lattice. The errors are relative.
struct Estimate {
  double permeability = 0;
  double noise = 0;
  double drift = 0;
  double driftOfPressure = 0;  ///< The part of that which is due to cells that still fill.
  double overNetwork = 1;      ///< The permeability over the rough one.
  double startUpTime = 0;      ///< In which viscosity brings the flow up to speed.
  Load load;
  // By cell, under a unit acceleration.
  std::vector<double> pressures;
  std::vector<double> pressuresToCome;  ///< What the settling will add, if the network is right.
};

/// The steady permeability, from a flow that need not be steady yet.
Estimate estimateFrom(const Stretch& window, const Sample& sample);

/// The squared relative noise of a mean over one step, if the flow is so many times the network's.
double noisePerStep(const Sample& sample, double acceleration, double overNetwork);

}  // namespace latticegas
