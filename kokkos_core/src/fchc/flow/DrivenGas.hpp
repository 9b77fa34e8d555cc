#pragma once

#include "fchc/flow/CellMasses.hpp"
#include "fchc/flow/VelocitySums.hpp"
#include "fchc/kernels/Stepper.hpp"
#include "fchc/storage/Slices.hpp"

namespace latticegas::fchc {

/// The components along the flow, summed over sites and steps.
struct Throughput {
  std::int64_t momentum = 0;  ///< The gas's momentum after the kicks.
  std::int64_t impulse = 0;   ///< The momentum that the kicks have added.
};

/// Single-phase flow: a half-full gas under Pair exchange, driven along z by a body force through a
/// sample, which must outlive it. Its bit planes are built straight from the pore mask, with no
/// `State` in between.
class DrivenGas {
 public:
  /// In particles per site.
  static constexpr double density = channelsPerSite / 2.0;
  static constexpr double viscosity = halfFilledViscosity;
  static constexpr double squaredSoundSpeed = 0.5;
  /// The variance of a site's momentum over its mass, which sets the noise.
  static constexpr double temperature = 0.25;

  DrivenGas(const Sample& sample, const Ranks& ranks, std::int32_t seed, Kernel kernel);

  static double freePath() { return viscosity * std::sqrt(3 / squaredSoundSpeed); }
  [[nodiscard]] Size size() const { return info_.size; }

  /// Draws new particles for a step, as `fillUnderPressure` does, and clears the velocity sums.
  void fill(double acceleration, const std::vector<double>& pressures, std::int64_t step);
  void drive(double acceleration);
  void advance(std::int64_t from, int steps);

  /// The sums of all ranks since the last call.
  [[nodiscard]] Throughput collect();
  /// As `CellMasses::excesses`, summed over all ranks.
  [[nodiscard]] std::vector<std::int64_t> excessMasses() const;

  void sumVelocities(int set) { velocities_.add(lattice_.space(), lattice_.planes(), set); }
  [[nodiscard]] const VelocitySums& velocities() const { return velocities_; }
  /// These are summed over all ranks.
  [[nodiscard]] std::vector<std::int32_t> velocitySums();
  void setVelocitySums(const std::vector<std::int32_t>& sums);

  [[nodiscard]] Slices slices() const { return {lattice_, info_.ranks}; }

 private:
  const Sample& sample_;
  StateInfo info_;
  int flowAxis_;
  Kernel kernel_;
  int stepsPerPass_;
  DeviceLattice lattice_;
  Ledger ledger_;
  FlowMeter meter_;
  CellMasses masses_;
  VelocitySums velocities_;
  std::unique_ptr<Stepper> stepper_;
};

}  // namespace latticegas::fchc
