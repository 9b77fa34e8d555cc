#pragma once

#include "fchc/flow/CellMasses.hpp"
#include "fchc/flow/VelocitySums.hpp"
#include "fchc/kernels/Stepper.hpp"
#include "fchc/storage/Slices.hpp"

namespace latticegas::fchc {

/// Sums over sites and steps, along the flow.
struct Throughput {
  std::int64_t momentum = 0;  ///< After the kicks.
  std::int64_t impulse = 0;   ///< Of the kicks.
};

/// A half-full gas under Pair exchange, driven along z through a sample, which must outlive it.
/// It goes from the bits of the pores straight to planes, with no state in between.
class DrivenGas {
 public:
  /// Particles a site.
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

  /// Since the last call.
  [[nodiscard]] Throughput collect();
  /// See `CellMasses`, but of all ranks.
  [[nodiscard]] std::vector<std::int64_t> excessMasses() const;

  void sumVelocities(int set) { velocities_.add(lattice_.space(), lattice_.planes(), set); }
  [[nodiscard]] const VelocitySums& velocities() const { return velocities_; }
  /// Of all ranks.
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
