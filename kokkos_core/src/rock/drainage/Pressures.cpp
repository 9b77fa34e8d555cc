#include "rock/drainage/Pressures.hpp"

#include <iomanip>
#include <latticegas/Error.hpp>
#include <latticegas/Permeability.hpp>

namespace latticegas::experiments {
namespace {

constexpr double mostDensityChange = 0.15;

/// Noise and the waiting time shift the entry pressure of a throat by up to this factor.
constexpr double probeFactor = 1.04;

/// The radius of the highest pressure that the gas can hold, in voxel edges.
double leastRadiusOf(const Experiment& experiment) {
  const double density = experiment.settings.fluids.density;
  const double mostPressure =
      mostDensityChange * std::min(density, 1 - density) * traitsOf(Lattice::Fchc).secondMoment;
  return 2 * experiment.tension.value / mostPressure / experiment.settings.refinement;
}

std::vector<double> usualRadiiOf(const Experiment& experiment) {
  constexpr int count = 8;
  // A picture's menisci are curved one way only.
  const double perSphere =
      (experiment.plan.surroundings.isFlat() ? 2.0 : 1.0) / experiment.settings.refinement;
  const double cosine =
      std::cos(experiment.settings.contactAngle.value_or(90) * std::atan(1.0) / 45);
  // A throat that widens holds a meniscus until it is a hemisphere, at any contact angle. So only
  // the entry into straight pores depends on the angle.
  const double last =
      std::max(1.01 * leastRadiusOf(experiment), 0.4 * experiment.passingRadius * perSphere);
  const double first = std::max(
      1.5 * experiment.spheres.radiusThatReaches(0) * perSphere / std::max(0.2, cosine), 2 * last);
  std::vector<double> radii;
  for (int index = 0; index < count; ++index) {
    const double radius = first * std::pow(last / first, index / (count - 1.0));
    const double scale = std::pow(10, 2 - std::floor(std::log10(radius)));
    radii.push_back(std::round(radius * scale) / scale);
  }
  return radii;
}

void requireRadiusInRange(double radius, const Experiment& experiment) {
  if (const double least = leastRadiusOf(experiment); radius < least) {
    const double refinement = std::ceil(experiment.settings.refinement * least / radius);
    throw Error("The radius ", radius,
                " needs a pressure that would change the density by more than ",
                100 * mostDensityChange, "%. Use radii of ", std::ceil(100 * least) / 100,
                " voxel edges or more",
                refinement <= greatestRefinement ? joined(", or refine by ", refinement, ".")
                                                 : ": they are not in metres.");
  }
}

}  // namespace

const std::vector<double>& validRadii(const std::vector<double>& radii) {
  constexpr std::size_t most = 49;
  constexpr double greatest = 1e5;
  if (radii.size() > most) {
    throw Error("Radii has ", radii.size(), " values. Give 1 to ", most, " positive numbers.");
  }
  for (const double radius : radii) {
    if (!(radius > 0 && radius <= greatest)) {
      throw Error("A radius, 2 tension / pressure, is ", radius,
                  " voxel edges. Give positive numbers up to ", greatest, ".");
    }
  }
  return radii;
}

std::vector<Pressure> pressuresFor(const Experiment& experiment, std::vector<double> radii,
                                   bool hasImbibition) {
  std::sort(radii.rbegin(), radii.rend());
  radii.erase(std::unique(radii.begin(), radii.end()), radii.end());
  radii = radii.empty() ? usualRadiiOf(experiment) : radii;
  requireRadiusInRange(radii.back(), experiment);

  std::vector<Pressure> pressures;
  for (std::size_t index = 0; index < radii.size(); ++index) {
    const double next = index + 1 < radii.size() ? radii[index + 1] : 0;
    pressures.push_back({Branch::Drainage, radii[index]});
    pressures.push_back({Branch::Drainage, std::max(radii[index] / probeFactor, next), true});
  }
  if (!hasImbibition) {
    return pressures;
  }
  for (std::size_t index = radii.size() - 1; index-- > 0;) {
    const double next = index > 0 ? radii[index - 1] : HUGE_VAL;
    pressures.push_back({Branch::Imbibition, radii[index]});
    pressures.push_back({Branch::Imbibition, std::min(radii[index] * probeFactor, next), true});
  }
  pressures.push_back({Branch::Imbibition, HUGE_VAL});
  return pressures;
}

}  // namespace latticegas::experiments
