#pragma once

#include <latticegas/InitialCondition.hpp>
#include <vector>

namespace latticegas {

/// The probability that each channel is occupied.
using Occupations = std::vector<double>;

/// The Fermi-Dirac equilibria of a lattice whose channels have these velocities.
class Equilibria {
 public:
  Equilibria(Lattice lattice, std::vector<Vector> velocities)
      : lattice_(lattice), velocities_(std::move(velocities)) {}

  /// See `equilibriumOf`.
  [[nodiscard]] Occupations operator()(double density, Vector meanVelocity) const;

  /// The equilibrium of each row that this rank owns, with the pattern's shear. In a volume, all
  /// slices are alike.
  [[nodiscard]] std::vector<Occupations> ofRows(const StateInfo& info,
                                                const InitialCondition& condition) const;

 private:
  [[nodiscard]] double maxSpeedAlong(Vector normal, double density) const;
  [[nodiscard]] double maxSpeed(Vector direction, double density) const;
  [[nodiscard]] Occupations fermiDirac(double density, Vector tilt) const;
  template <int Axis>
  [[nodiscard]] Vector matchingTilt(double density, Vector target, Vector tilt) const;

  Lattice lattice_;
  std::vector<Vector> velocities_;
};

/// Of `count` rows or columns, the first that belongs to the oil layer.
int firstOilLine(int count, double oilFraction);

}  // namespace latticegas
