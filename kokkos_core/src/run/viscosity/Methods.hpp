#pragma once

#include <cmath>
#include <latticegas/Rule.hpp>
#include <latticegas/State.hpp>

namespace latticegas {

/// One fluid at rest on a periodic lattice, of which a method runs as many copies as it needs.
struct TestGas {
  Lattice lattice;
  RuleKind kind;
  double density;
  Size size;

  [[nodiscard]] StateInfo copy(int number) const { return {{lattice, Fluids::One}, size, number}; }
  /// The variance of the occupation of a channel, in the mean over the sites of a copy.
  [[nodiscard]] double variance() const {
    return density * (1 - density) / static_cast<double>(size.siteCount());
  }
  [[nodiscard]] double waveNumber() const;
  [[nodiscard]] TestGas twiceAsTall() const {
    return {lattice, kind, density, {size.columns / 2, 2 * size.rows, size.slices}};
  }
};

/// How many copies bring a relative error down to 0.6%, if one copy has this.
inline int copiesFor(double error) {
  return static_cast<int>(std::ceil(std::pow(error / 0.006, 2)));
}

/// A viscosity and its standard error.
struct RoughViscosity {
  double value;
  double error;
};

/// From the time that a uniform stress takes to fade, as in the relation of Green and Kubo. No
/// length enters, so it suits any free path. But it is deaf to what slow eddies add.
RoughViscosity viscosityFromStress(const TestGas& gas, int copy);

/// From the decay of a shear wave that spans the rows, which must be far longer than the free path.
double viscosityFromWave(const TestGas& gas, double roughViscosity);

}  // namespace latticegas
