#pragma once

#include <complex>
#include <functional>
#include <latticegas/State.hpp>
#include <latticegas/Surfactant.hpp>
#include <vector>

namespace latticegas {

/// Potential energies by the definition: a sum over all pairs of particles and periodic images.
/// A dipole is four charges along a short line.
struct PairSum {
  using Complex = std::complex<double>;

  /// The potential as a function of r^2. It must be analytic if a series is wanted.
  std::function<Complex(Complex)> phi;
  double cutoff = 0;
  Charge charge = Charge::Color;
  DipoleCouplings couplings = pointDipoles;

  static PairSum gaussian(double range, double cutoff, Charge charge = Charge::Color);

  /// The potential energy V with the particles where they are.
  [[nodiscard]] double energy(const StateView& state) const;
  /// V once they have propagated.
  [[nodiscard]] double energyOnArrival(const StateView& outgoing) const;
  /// Entry n is the term in t^n of V, as all particles go a fraction t of their way.
  [[nodiscard]] std::vector<double> taylorTerms(const StateView& outgoing, int order) const;
};

}  // namespace latticegas
