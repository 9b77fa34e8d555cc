#include "PairSum.hpp"

#include <cmath>
#include <latticegas/Particles.hpp>

namespace latticegas {
namespace {

using Complex = PairSum::Complex;

const double pi = std::acos(-1.0);

struct PointCharge {
  Vector offset;
  double size;
};

struct Body {
  Vector place;
  Vector move;
  bool isDipole;
  std::vector<PointCharge> charges;
};

bool isSolidAt(const StateView& state, Vector place) {
  const Size size = state.info.size;
  const long slice = (std::lround(place.z) + size.slices) % size.slices;
  const long row = (std::lround(place.y / state.info.traits().rowSpacing) + size.rows) % size.rows;
  const double shift = row % 2 != 0 && !state.info.traits().isVolume() ? 0.5 : 0;
  const long column = (std::lround(place.x - shift) + size.columns) % size.columns;
  return state.isSolid((slice * size.rows + row) * size.columns + column);
}

bool isBlocked(const StateView& state, Vector place, Vector move) {
  int solidsBeside = 0;
  for (const Vector part : {Vector{move.x}, Vector{0, move.y}, Vector{0, 0, move.z}}) {
    solidsBeside +=
        static_cast<int>(state.info.traits().isVolume() && isSolidAt(state, place + part));
  }
  return isSolidAt(state, place + move) || solidsBeside == 2;
}

/// Four charges that form a central difference. They measure a potential's slope along the dipole
/// to a part in 10^9.
std::vector<PointCharge> chargesOfDipole(int angle) {
  constexpr double gap = 0.004;
  const Vector step{gap * std::cos(angle * pi / 6), gap * std::sin(angle * pi / 6)};
  return {{step, 8 / (12 * gap)},
          {step.times(-1), -8 / (12 * gap)},
          {step.times(2), -1 / (12 * gap)},
          {step.times(-2), 1 / (12 * gap)}};
}

std::vector<Body> bodiesOf(const StateView& state, Charge charge) {
  const Lattice lattice = state.info.gas.lattice;
  const std::vector<Vector> velocities = channelVelocities(lattice);
  std::vector<Body> bodies;
  forEachParticle(state, [&](const Particle& particle) {
    const Vector place = positionOn(lattice, particle.site);
    const Vector move = velocities[particle.channel];
    if (charge != Charge::RestParticles || particle.channel == restChannel) {
      const PointCharge own{{}, charge == Charge::Color ? particle.color : 1.0};
      bodies.push_back({place, isBlocked(state, place, move) ? Vector{} : move, particle.color == 0,
                        particle.color == 0 ? chargesOfDipole(particle.angle) : std::vector{own}});
    }
  });
  const Size size = state.info.size;
  for (int site = 0; state.wallCharge != nullptr && site < static_cast<int>(size.siteCount());
       ++site) {
    if (state.isSolid(site)) {
      const Site at{site % size.columns, site / size.columns % size.rows,
                    site / size.columns / size.rows};
      bodies.push_back({positionOn(lattice, at), {}, false, {{{}, state.wallCharge[site]}}});
    }
  }
  return bodies;
}

/// The shifts of all periodic images that may come within reach.
std::vector<Vector> imagesOf(const StateInfo& info, double reach) {
  const Vector sides{1.0 * info.size.columns, info.size.rows * info.traits().rowSpacing,
                     1.0 * info.size.slices};
  const auto most = [&](int axis) {
    return axis < info.traits().dimensions ? 1 + static_cast<int>(reach / sides.along(axis)) : 0;
  };
  std::vector<Vector> shifts;
  for (int i = -most(0); i <= most(0); ++i) {
    for (int j = -most(1); j <= most(1); ++j) {
      for (int k = -most(2); k <= most(2); ++k) {
        shifts.push_back({i * sides.x, j * sides.y, k * sides.z});
      }
    }
  }
  return shifts;
}

struct Pair {
  const Body& a;
  const Body& b;
  Vector separation;

  [[nodiscard]] Vector move() const { return b.move + a.move.times(-1); }

  /// Half of the pair's energy, once both bodies have gone a fraction t of their way.
  [[nodiscard]] Complex energy(const PairSum& sum, Complex t) const {
    Complex total;
    for (const PointCharge& one : a.charges) {
      for (const PointCharge& other : b.charges) {
        const Vector y = separation + other.offset + one.offset.times(-1);
        total += one.size * other.size *
                 sum.phi(y.dot(y) + t * (2 * y.dot(move()) + t * move().dot(move())));
      }
    }
    const auto [mu, epsilon, zeta] = sum.couplings;
    return 0.5 * total * (a.isDipole ? (b.isDipole ? zeta : epsilon) : (b.isDipole ? mu : 1));
  }
};

/// Visits all ordered pairs at most `reach` apart.
template <typename Visitor>
void forEachPair(const StateView& state, Charge charge, double reach, const Visitor& visit) {
  const std::vector<Body> bodies = bodiesOf(state, charge);
  const std::vector<Vector> images = imagesOf(state.info, reach);
  for (const Body& a : bodies) {
    for (const Body& b : bodies) {
      for (const Vector shift : images) {
        if (const Vector y = b.place + a.place.times(-1) + shift; y.dot(y) < reach * reach + 1e-6) {
          visit(Pair{a, b, y});
        }
      }
    }
  }
}

}  // namespace

PairSum PairSum::gaussian(double range, double cutoff, Charge charge) {
  return {[range](Complex r2) { return -std::exp(-r2 / (2 * range * range)); }, cutoff, charge};
}

double PairSum::energy(const StateView& state) const {
  long double sum = 0;
  forEachPair(state, charge, cutoff,
              [&](const Pair& pair) { sum += pair.energy(*this, 0).real(); });
  return static_cast<double>(sum);
}

double PairSum::energyOnArrival(const StateView& outgoing) const {
  long double sum = 0;
  forEachPair(outgoing, charge, cutoff + 3, [&](const Pair& pair) {
    const Vector y = pair.separation + pair.move();
    sum += y.dot(y) < cutoff * cutoff + 1e-6 ? pair.energy(*this, 1).real() : 0;
  });
  return static_cast<double>(sum);
}

// Uses Cauchy's integral over the unit circle of t, which needs no derivative of phi.
std::vector<double> PairSum::taylorTerms(const StateView& outgoing, int order) const {
  constexpr int nodes = 48;
  const auto tAt = [](int node) { return std::polar(1.0, 2 * pi * (node + 0.5) / nodes); };
  // The lower half of the circle gives the conjugates.
  std::vector<std::complex<long double>> sums(nodes / 2);
  forEachPair(outgoing, charge, cutoff, [&](const Pair& pair) {
    for (int node = 0; node < nodes / 2; ++node) {
      sums[node] += pair.energy(*this, tAt(node));
    }
  });
  std::vector<double> terms(order + 1);
  for (int node = 0; node < nodes / 2; ++node) {
    for (int n = 0; n <= order; ++n) {
      terms[n] += 2 * (Complex(sums[node]) * std::pow(tAt(node), -n)).real() / nodes;
    }
  }
  return terms;
}

}  // namespace latticegas
