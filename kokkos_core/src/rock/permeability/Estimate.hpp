#pragma once

#include "fchc/flow/DrivenGas.hpp"

namespace latticegas {

/// The sums over the steps that one reading averages.
struct AveragingWindow {
  std::int64_t start = 0;
  std::int64_t end = 0;
  fchc::Throughput throughput;
  double flowAtStart = 0;  ///< The momentum of the gas, as a mean over the few steps before.
  double flowAtEnd = 0;
  std::vector<std::int64_t> massesAtStart;  ///< See `fchc::CellMasses`.
  std::vector<std::int64_t> massesAtEnd;
  std::vector<double> massIntegrals;  ///< The integral of each cell's mass over time.

  [[nodiscard]] double length() const { return static_cast<double>(end - start); }

  /// Adds the steps from the window's end to `step`.
  void extend(std::int64_t step, fchc::Throughput added, std::vector<std::int64_t> masses);
  /// Starts an empty window at the present end.
  void restart();
};

/// How hard the force drives the gas, as root mean squares weighted by the local dissipation.
struct Load {
  double densityChange = 0;  ///< As a share of the density.
  double speed = 0;
};

/// The permeability in lattice units. The errors are relative.
struct Estimate {
  double permeability = 0;
  double noise = 0;
  double drift = 0;
  /// The part of the drift that is due to cells that are still filling.
  double driftOfPressure = 0;
  double ratioToNetwork = 1;  ///< The permeability over the pore network's estimate.
  double startUpTime = 0;     ///< The viscous relaxation time of the flow, in steps.
  Load load;
  // The pressure of each cell of the pore network, under a unit acceleration.
  std::vector<double> pressures;
  /// The further change until steady state, if the network is right.
  std::vector<double> remainingPressureChanges;
};

/// The steady permeability, from a flow that need not be steady yet.
Estimate estimateFrom(const AveragingWindow& window, const Sample& sample);

/// The relative variance of the flow over one step, if the flow is `ratioToNetwork` times the
/// network's estimate.
double noisePerStep(const Sample& sample, double acceleration, double ratioToNetwork);

}  // namespace latticegas
