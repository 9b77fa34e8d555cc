#pragma once

#include <algorithm>
#include <latticegas/Export.hpp>
#include <latticegas/Rule.hpp>

namespace latticegas {

LATTICEGAS_EXPORT double soundSpeed(Lattice lattice);

/// The factor g(d) of the advection term, by which a lattice gas lacks Galilean invariance. A
/// Reynolds number is g U L / viscosity.
LATTICEGAS_EXPORT double advectionFactor(Lattice lattice, double density);

/// A speed at which a gas of this density still responds linearly.
constexpr double gentleSpeedAt(double density) {
  return std::min(0.08, 0.2 * (1 - density) / density);
}

/// The kinematic viscosity of a pure fluid, by the method of docs/flows.md. It takes some seconds
/// on the vector kernels. Throws for the rules that use a potential.
LATTICEGAS_EXPORT double measureViscosity(Lattice lattice, RuleKind kind, double density);

/// The same viscosity, interpolated from cached measurements at the nearest multiples of 0.005. A
/// density that drifts a little then does not cost a measurement each time.
LATTICEGAS_EXPORT double viscosityOf(Lattice lattice, RuleKind kind, double density);

/// What one lattice spacing, one step and the mean density stand for, in SI units.
struct Units {
  double length = 1;
  double time = 1;
  double density = 1;

  /// Chooses the time step so that the lattice's viscosity corresponds to the physical one.
  static constexpr Units matching(double siteLength, double viscosity, double massDensity,
                                  double latticeViscosity) {
    return {siteLength, latticeViscosity * siteLength * siteLength / viscosity, massDensity};
  }
  [[nodiscard]] constexpr double speed() const { return length / time; }
};

}  // namespace latticegas
