#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <functional>
#include <latticegas/Error.hpp>
#include <latticegas/InitialCondition.hpp>
#include <limits>

namespace latticegas {
namespace {

using Occupations = std::array<double, maxChannelCount>;

double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y; }

/// The largest mean of c.normal that any occupations reach: the best channels fill first.
double topSpeedAlong(Vector normal, Lattice lattice, double density) {
  const int channels = channelCount(lattice);
  std::vector<double> speeds(channels);
  for (int channel = 0; channel < channels; ++channel) {
    speeds[channel] = dot(cartesian(velocity(channel)), normal);
  }
  std::sort(speeds.begin(), speeds.end(), std::greater<>());
  const double mass = density * channels;
  double momentum = 0;
  for (int rank = 0; rank < channels; ++rank) {
    momentum += std::clamp(mass - rank, 0.0, 1.0) * speeds[rank];
  }
  return mass > 0 ? std::max(momentum, 0.0) / mass : 0;
}

/// The possible velocities form a polygon. Each edge trades one channel for another, and so is
/// parallel to the difference of their velocities.
double topSpeed(Vector direction, Lattice lattice, double density) {
  double top = std::numeric_limits<double>::infinity();
  for (int from = 0; from < maxChannelCount; ++from) {
    for (int to = 0; to < maxChannelCount; ++to) {
      const Vector a = cartesian(velocity(from));
      const Vector b = cartesian(velocity(to));
      const Vector normal{a.y - b.y, b.x - a.x};
      if (const double slope = dot(direction, normal); slope > 1e-9) {
        top = std::min(top, topSpeedAlong(normal, lattice, density) / slope);
      }
    }
  }
  return top;
}

/// Where a rising function crosses zero, or the nearer end of the interval if it does not.
template <typename Function>
double crossing(const Function& rising, double low, double high) {
  if (rising(low) >= 0) {
    return low;
  }
  if (rising(high) <= 0) {
    return high;
  }
  const auto closeEnough = [](double a, double b) { return std::abs(b - a) < 1e-11; };
  std::uintmax_t iterations = 200;
  const auto [left, right] =
      boost::math::tools::toms748_solve(rising, low, high, closeEnough, iterations);
  return (left + right) / 2;
}

/// Occupations 1 / (1 + exp(-level - tilt.c)), with the level that gives the density.
Occupations tilted(Lattice lattice, double density, Vector tilt) {
  Occupations chances{};
  const auto excessMass = [&](double level) {
    double excess = 0;
    for (int channel = 0; channel < channelCount(lattice); ++channel) {
      chances[channel] = 1 / (1 + std::exp(-level - dot(tilt, cartesian(velocity(channel)))));
      excess += chances[channel] - density;
    }
    return excess;
  };
  const double untilted = std::log(density / (1 - density));
  const double reach = std::hypot(tilt.x, tilt.y);
  excessMass(crossing(excessMass, untilted - reach, untilted + reach));
  return chances;
}

/// Each component of the momentum rises with that of the tilt, so nested searches find both.
Occupations fermiDirac(Lattice lattice, double density, Vector target) {
  constexpr double maxTilt = 100;  // Occupations are then 0 or 1 to double precision.
  const auto excessVelocity = [&](Vector tilt) {
    const Occupations chances = tilted(lattice, density, tilt);
    Vector excess{-target.x, -target.y};
    for (int channel = 0; channel < movingChannelCount; ++channel) {
      const double share = chances[channel] / (density * channelCount(lattice));
      excess.x += share * cartesian(velocity(channel)).x;
      excess.y += share * cartesian(velocity(channel)).y;
    }
    return excess;
  };
  const auto matchingX = [&](double y) {
    return Vector{crossing(
                      [&](double x) {
                        return excessVelocity({x, y}).x;
                      },
                      -maxTilt, maxTilt),
                  y};
  };
  // Mirror symmetry spares the outer search for flow along x.
  const double y =
      target.y == 0
          ? 0
          : crossing([&](double t) { return excessVelocity(matchingX(t)).y; }, -maxTilt, maxTilt);
  return tilted(lattice, density, matchingX(y));
}

}  // namespace

Occupations equilibrium(Lattice lattice, double density, Vector meanVelocity) {
  if (!(density >= 0 && density <= 1)) {
    throw Error("Density is ", density,
                ". It is the chance that a channel is occupied: ", "use a value from 0 to 1.");
  }
  const auto [x, y] = meanVelocity;
  const double speed = std::hypot(x, y);
  if (!std::isfinite(speed)) {
    throw Error("Velocity is (", x, ", ", y, "). Use finite numbers.");
  }
  if (speed == 0) {
    Occupations chances{};
    std::fill_n(chances.begin(), channelCount(lattice), density);
    return chances;
  }
  const double top = density < 1 ? topSpeed({x / speed, y / speed}, lattice, density) : 0;
  if (speed >= top) {
    throw Error("Velocity (", x, ", ", y, ") is more than Density ", density, " can carry. ",
                "Keep the speed in that direction below ", std::floor(top * 1e4) / 1e4,
                ", or change the density.");
  }
  return fermiDirac(lattice, density, meanVelocity);
}

}  // namespace latticegas
