#include "PairSum.hpp"

#include <cmath>

namespace latticegas {
namespace {

using Complex = PairSum::Complex;

const double pi = std::acos(-1.0);
const double rowPitch = std::sqrt(0.75);

/// Points of the plane are complex numbers.
struct Body {
  Complex place;
  Complex move;
  int charge;
};

bool isSolidAt(const StateView& state, Complex place) {
  const auto [columns, rows] = state.info.size;
  const long row = (std::lround(place.imag() / rowPitch) + rows) % rows;
  const long column = (std::lround(place.real() - (row % 2 != 0 ? 0.5 : 0)) + columns) % columns;
  return state.isSolid(row * columns + column);
}

std::vector<Body> bodiesOf(const StateView& state, Charge charge) {
  std::vector<Body> bodies;
  for (int site = 0; site < static_cast<int>(state.info.size.siteCount()); ++site) {
    const auto [row, column] = std::div(site, state.info.size.columns);
    const Complex place(column + 0.5 * (row % 2), row * rowPitch);
    for (int channel = charge == Charge::RestParticles ? 6 : 0; channel < 7; ++channel) {
      const int water = state.at(site).water >> channel & 1;
      const int oil = state.at(site).oil >> channel & 1;
      const Complex move = channel < 6 ? std::polar(1.0, channel * pi / 3) : 0;
      if (water + oil != 0) {
        bodies.push_back({place, isSolidAt(state, place + move) ? 0 : move,
                          charge == Charge::Color ? water - oil : 1});
      }
    }
  }
  return bodies;
}

/// Calls `visit(q q' / 2, separation, relative move)` for all ordered pairs at most `reach` apart.
template <typename Visitor>
void forEachPair(const StateView& state, Charge charge, double reach, const Visitor& visit) {
  const double width = state.info.size.columns;
  const double height = state.info.size.rows * rowPitch;
  const int across = 1 + static_cast<int>(reach / width);
  const int up = 1 + static_cast<int>(reach / height);
  const std::vector<Body> bodies = bodiesOf(state, charge);
  for (const Body& a : bodies) {
    for (const Body& b : bodies) {
      for (int i = -across; i <= across; ++i) {
        for (int j = -up; j <= up; ++j) {
          const Complex y = b.place - a.place + Complex(i * width, j * height);
          if (std::norm(y) < reach * reach + 1e-6) {
            visit(0.5 * a.charge * b.charge, y, b.move - a.move);
          }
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
  forEachPair(state, charge, cutoff, [&](double weight, Complex y, Complex /*move*/) {
    sum += weight * phi(std::norm(y)).real();
  });
  return static_cast<double>(sum);
}

double PairSum::energyOnArrival(const StateView& outgoing) const {
  long double sum = 0;
  forEachPair(outgoing, charge, cutoff + 2, [&](double weight, Complex y, Complex move) {
    const double r2 = std::norm(y + move);
    sum += r2 < cutoff * cutoff + 1e-6 ? weight * phi(r2).real() : 0;
  });
  return static_cast<double>(sum);
}

// By Cauchy's integral over the unit circle of t, which needs no derivative of phi.
std::vector<double> PairSum::taylorTerms(const StateView& outgoing, int order) const {
  constexpr int nodes = 32;
  std::vector<double> terms(order + 1);
  for (int node = 0; node < nodes; ++node) {
    const Complex t = std::polar(1.0, 2 * pi * node / nodes);
    std::complex<long double> sum;
    forEachPair(outgoing, charge, cutoff, [&](double weight, Complex y, Complex move) {
      const Complex x1 = y.real() + t * move.real();
      const Complex x2 = y.imag() + t * move.imag();
      sum += weight * phi(x1 * x1 + x2 * x2);
    });
    for (int n = 0; n <= order; ++n) {
      terms[n] += (Complex(sum) * std::pow(t, -n)).real() / nodes;
    }
  }
  return terms;
}

}  // namespace latticegas
