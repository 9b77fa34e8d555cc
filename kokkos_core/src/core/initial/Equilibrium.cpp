#include "core/initial/Equilibrium.hpp"

#include <algorithm>
#include <boost/math/constants/constants.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <functional>
#include <limits>
#include <set>

#include "core/Spelling.hpp"

namespace latticegas {
namespace {

/// The root of an increasing function, or the nearer end of the interval if it has none there.
template <typename Function>
double findRoot(const Function& increasing, double low, double high) {
  if (increasing(low) >= 0) {
    return low;
  }
  if (increasing(high) <= 0) {
    return high;
  }
  const auto closeEnough = [](double a, double b) { return std::abs(b - a) < 1e-11; };
  std::uintmax_t iterations = 200;
  const auto [left, right] =
      boost::math::tools::toms748_solve(increasing, low, high, closeEnough, iterations);
  return (left + right) / 2;
}

/// The x velocity that the pattern adds in a row.
double shearAt(int row, int rows, const InitialCondition& condition) {
  if (condition.pattern == Pattern::ShearFlow) {
    return row >= firstOilLine(rows, condition.oilFraction) ? condition.shearSpeed
                                                            : -condition.shearSpeed;
  }
  if (condition.pattern == Pattern::ShearWave) {
    return condition.shearSpeed * std::sin(boost::math::double_constants::two_pi * row / rows);
  }
  return 0;
}

}  // namespace

/// The largest mean of c.normal that any occupations reach. It fills the fastest channels first.
double Equilibria::maxSpeedAlong(Vector normal, double density) const {
  std::vector<double> speeds;
  speeds.reserve(velocities_.size());
  for (const Vector c : velocities_) {
    speeds.push_back(c.dot(normal));
  }
  std::sort(speeds.begin(), speeds.end(), std::greater<>());
  const double mass = density * channelCount(lattice_);
  double momentum = 0;
  for (int rank = 0; rank < channelCount(lattice_); ++rank) {
    momentum += std::clamp(mass - rank, 0.0, 1.0) * speeds[rank];
  }
  return mass > 0 ? std::max(momentum, 0.0) / mass : 0;
}

/// The possible velocities form a polygon or polyhedron. Each edge trades one channel for another,
/// and so is parallel to the difference of their velocities. Two edges span a face.
double Equilibria::maxSpeed(Vector direction, double density) const {
  std::set<std::array<double, 3>> edges{{0, 0, 1}};
  for (const Vector a : velocities_) {
    for (const Vector b : velocities_) {
      edges.insert({a.x - b.x, a.y - b.y, a.z - b.z});
    }
  }
  double top = std::numeric_limits<double>::infinity();
  for (const auto& a : edges) {
    for (const auto& b : edges) {
      const Vector normal{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                          a[0] * b[1] - a[1] * b[0]};
      if (const double slope = direction.dot(normal); slope > 1e-9) {
        top = std::min(top, maxSpeedAlong(normal, density) / slope);
      }
    }
  }
  return top;
}

/// The Fermi-Dirac occupations 1 / (1 + exp(-level - tilt.c)), with the level that gives the
/// density. `level` and `tilt` are the Lagrange multipliers of mass and momentum.
Occupations Equilibria::fermiDirac(double density, Vector tilt) const {
  Occupations probabilities(velocities_.size());
  const auto excessMass = [&](double level) {
    double excess = 0;
    for (std::size_t channel = 0; channel < probabilities.size(); ++channel) {
      probabilities[channel] = 1 / (1 + std::exp(-level - tilt.dot(velocities_[channel])));
      excess += probabilities[channel] - density;
    }
    return excess;
  };
  const double untilted = std::log(density / (1 - density));
  // In a volume, a channel moves along two axes.
  const double reach = tilt.length() * (traitsOf(lattice_).dimensions - 1);
  excessMass(findRoot(excessMass, untilted - reach, untilted + reach));
  return probabilities;
}

/// Replaces the components of the tilt up to `Axis` by those that give the target velocity. Each
/// component of the momentum increases with the same component of the tilt, so nested
/// one-dimensional searches find all.
template <int Axis>
Vector Equilibria::matchingTilt(double density, Vector target, Vector tilt) const {
  constexpr double maxTilt = 100;  // Occupations are then 0 or 1 to double precision.
  const auto tiltWith = [&](double component) {
    (Axis == 0 ? tilt.x : Axis == 1 ? tilt.y : tilt.z) = component;
    if constexpr (Axis > 0) {
      return matchingTilt<Axis - 1>(density, target, tilt);
    } else {
      return tilt;
    }
  };
  const auto excessVelocity = [&](double component) {
    const Occupations probabilities = fermiDirac(density, tiltWith(component));
    double excess = -target.along(Axis);
    for (std::size_t channel = 0; channel < probabilities.size(); ++channel) {
      excess += probabilities[channel] / (density * channelCount(lattice_)) *
                velocities_[channel].along(Axis);
    }
    return excess;
  };
  // By mirror symmetry, a flow along x needs none of the outer searches.
  return tiltWith(
      Axis > 0 && target.along(Axis) == 0 ? 0 : findRoot(excessVelocity, -maxTilt, maxTilt));
}

Occupations Equilibria::operator()(double density, Vector meanVelocity) const {
  if (!(density >= 0 && density <= 1)) {
    throw Error("Density is ", density,
                ". It is the chance that a channel is occupied. Use a density from 0 to 1.");
  }
  const double speed = meanVelocity.length();
  if (!std::isfinite(speed)) {
    throw Error("Velocity is ", spelled(meanVelocity), ". Use finite numbers.");
  }
  requireOnLattice("Velocity", meanVelocity, lattice_);
  if (speed == 0) {
    return Occupations(velocities_.size(), density);  // NOLINT(modernize-return-braced-init-list)
  }
  // The linear equilibrium shows that any lower speed is possible, and the exact limit is slow to
  // find.
  if (3 * speed * density >= std::min(density, 1 - density)) {
    const double top = density < 1 ? maxSpeed(meanVelocity.times(1 / speed), density) : 0;
    if (speed >= top) {
      throw Error("Velocity ", spelled(meanVelocity), " is more than Density ", density,
                  " can carry. Keep the speed in the direction of Velocity below ",
                  std::floor(top * 1e4) / 1e4, ", or change the density.");
    }
  }
  return fermiDirac(density, matchingTilt<2>(density, meanVelocity, {}));
}

std::vector<Occupations> Equilibria::ofRows(const StateInfo& info,
                                            const InitialCondition& condition) const {
  const auto sheared = [&](double shear) {
    return (*this)(condition.density, condition.velocity + Vector{shear});
  };
  const Rows own = info.ownRows();
  std::vector<Occupations> rows(own.count, sheared(0));
  if (condition.pattern != Pattern::ShearFlow && condition.pattern != Pattern::ShearWave) {
    return rows;
  }
  try {
    sheared(condition.shearSpeed);
    sheared(-condition.shearSpeed);
  } catch (const Error& tooFast) {
    throw Error("ShearSpeed is ", condition.shearSpeed, ", and adds to Velocity: ", tooFast.what());
  }
  for (int row = 0; row < own.count; ++row) {
    const double shear = shearAt(own.first + row, info.size.rows, condition);
    const bool asBefore =
        row > 0 && shear == shearAt(own.first + row - 1, info.size.rows, condition);
    rows[row] = asBefore ? rows[row - 1] : sheared(shear);
  }
  return rows;
}

int firstOilLine(int count, double oilFraction) {
  return count - static_cast<int>(std::lround(oilFraction * count));
}

}  // namespace latticegas
