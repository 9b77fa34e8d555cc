#pragma once

#include <cmath>
#include <latticegas/Rule.hpp>
#include <latticegas/State.hpp>

namespace latticegas {

/// One fluid at rest on a periodic lattice, of which a method runs as many independent replicas as
/// it needs.
struct TestGas {
  Lattice lattice;
  RuleKind kind;
  double density;
  Size size;

  [[nodiscard]] StateInfo replica(int number) const {
    return {{lattice, Fluids::One}, size, number};
  }
  /// The variance of a channel's mean occupation over the sites of one replica.
  [[nodiscard]] double variance() const {
    return density * (1 - density) / static_cast<double>(size.siteCount());
  }
  [[nodiscard]] double waveNumber() const;
  [[nodiscard]] TestGas twiceAsTall() const {
    return {lattice, kind, density, {size.columns / 2, 2 * size.rows, size.slices}};
  }
};

/// The number of replicas that bring the relative error down to 0.6%, if a single one has `error`.
inline int replicasFor(double error) {
  return static_cast<int>(std::ceil(std::pow(error / 0.006, 2)));
}

/// A viscosity and its standard error.
struct ViscosityEstimate {
  double value;
  double error;
};

/// Finds the viscosity from the relaxation time of a uniform stress, as in the Green-Kubo relation.
/// No length enters, so it suits any mean free path. But it misses what slow eddies add.
ViscosityEstimate viscosityFromStress(const TestGas& gas, int replica);

/// Finds the viscosity from the decay of a shear wave that spans the rows. The wavelength must be
/// far longer than the mean free path.
double viscosityFromWave(const TestGas& gas, double estimatedViscosity);

}  // namespace latticegas
