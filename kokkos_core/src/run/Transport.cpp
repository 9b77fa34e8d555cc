#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/Transport.hpp>
#include <map>
#include <mutex>

#include "run/Models.hpp"
#include "run/viscosity/Methods.hpp"

namespace latticegas {
namespace {

constexpr double minDensity = 0.05;
constexpr double maxDensity = 0.9;

/// `slack` widens the range of densities.
void requireMeasurable(RuleKind kind, double density, double slack) {
  if (usesPotential(kind)) {
    throw Error(
        "The viscosity of a rule with a potential depends on all its properties. ",
        "Measure the viscosity with a shear wave, and give the result as LatticeViscosity.");
  }
  if (!(density >= minDensity - slack && density <= maxDensity + slack)) {
    throw Error("The density is ", density, ", and the viscosity can be measured from ", minDensity,
                " to ", maxDensity, ". Give the viscosity as LatticeViscosity.");
  }
}

}  // namespace

double soundSpeed(Lattice lattice) {
  return std::sqrt(1.0 * traitsOf(lattice).secondMoment / channelCount(lattice));
}

double advectionFactor(Lattice lattice, double density) {
  return traitsOf(lattice).advectionScale * (1 - 2 * density) / (1 - density);
}

double measureViscosity(Lattice lattice, RuleKind kind, double density) {
  requireMeasurable(kind, density, 0);
  const TestGas gas{lattice, kind, density, modelOf(lattice).sizeForShearWave(kind)};
  const ViscosityEstimate first = viscosityFromStress(gas, 1);
  for (const TestGas& trial : {gas, gas.twiceAsTall()}) {
    // This product is proportional to the wave's Knudsen number: the mean free path over the
    // wavelength.
    if (first.value * trial.waveNumber() < 0.025) {
      return viscosityFromWave(trial, first.value);
    }
  }
  const int replicas = replicasFor(first.error / first.value);
  double sum = first.value;
  for (int replica = 2; replica <= replicas; ++replica) {
    sum += viscosityFromStress(gas, replica).value;
  }
  return sum / replicas;
}

double viscosityOf(Lattice lattice, RuleKind kind, double density) {
  constexpr int nodesInAll = 200;
  requireMeasurable(kind, density, 0.5 / nodesInAll);
  static std::mutex guard;
  static std::map<std::tuple<Lattice, RuleKind, double>, double> known;
  const auto atNode = [&](double node) {
    const std::lock_guard lock(guard);
    double& viscosity = known[{lattice, kind, node}];
    viscosity = viscosity > 0 ? viscosity : measureViscosity(lattice, kind, node / nodesInAll);
    return viscosity;
  };
  const double place = nodesInAll * density;
  const double lowest = nodesInAll * minDensity;
  const double highest = nodesInAll * maxDensity;
  const double near = std::clamp(std::round(place), lowest, highest);
  // A bound on the change of the viscosity's logarithm from node to node. No rule is steeper than
  // FHP-I.
  const double steepest = std::max(1 / density, 3 / (1 - density)) / nodesInAll;
  if (steepest * std::abs(place - near) < 0.005) {
    return atNode(near);
  }
  const double far = near == lowest || (place > near && near < highest) ? near + 1 : near - 1;
  return atNode(near) * std::pow(atNode(far) / atNode(near), (place - near) / (far - near));
}

}  // namespace latticegas
