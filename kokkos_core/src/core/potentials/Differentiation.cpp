#include "core/potentials/Differentiation.hpp"

#include <algorithm>
#include <boost/math/constants/constants.hpp>
#include <cmath>
#include <limits>

namespace latticegas {
namespace {

using Function = std::function<double(double)>;
/// The coefficients of 1, t, t^2 and so on.
using Series = Potential::Derivatives;

constexpr int nodeCount = 24;
using Chebyshev = std::array<double, nodeCount>;

constexpr double derivativeTolerance = 1e-6;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// Boost's Chebyshev transform would bring in FFTW for these few terms.
Chebyshev fit(const Function& phi, double center, double halfWidth) {
  static const auto cosines = [] {
    std::array<Chebyshev, nodeCount> table{};
    for (int node = 0; node < nodeCount; ++node) {
      for (int degree = 0; degree < nodeCount; ++degree) {
        table[node][degree] = static_cast<double>(
            std::cos(boost::math::long_double_constants::pi * degree * (node + 0.5) / nodeCount));
      }
    }
    return table;
  }();
  Chebyshev terms{};
  for (const Chebyshev& atNode : cosines) {
    const double value = phi(std::abs(center + halfWidth * atNode[1]));
    for (int degree = 0; degree < nodeCount; ++degree) {
      terms[degree] += (degree == 0 ? 1 : 2) * value * atNode[degree] / nodeCount;
    }
  }
  return terms;
}

/// The Taylor series of a fit about its centre.
Series taylorSeries(const Chebyshev& terms, double halfWidth) {
  Series series{terms[0]};
  Series older{1};
  Series newer{0, 1 / halfWidth};
  for (int degree = 1; degree < nodeCount; ++degree) {
    for (int k = 0; k <= Potential::maxOrder; ++k) {
      series[k] += terms[degree] * newer[k];
      older[k] = (k > 0 ? 2 * newer[k - 1] / halfWidth : 0) - older[k];
    }
    std::swap(older, newer);
  }
  return series;
}

Series product(const Series& a, const Series& b) {
  Series result{};
  for (int i = 0; i <= Potential::maxOrder; ++i) {
    for (int j = 0; i + j <= Potential::maxOrder; ++j) {
      result[i + j] += a[i] * b[j];
    }
  }
  return result;
}

/// (1/r) d/dr is the derivative by s = r^2 / 2, so this rewrites the series in s.
Potential::Derivatives reducedDerivatives(const Series& inR, double r) {
  Series inS{};
  if (r == 0) {
    for (int m = 0; 2 * m <= Potential::maxOrder; ++m) {
      inS[m] = std::ldexp(inR[2 * m], m);
    }
  } else {
    Series changeOfR{0, 1 / r};  // sqrt(r^2 + 2 s) - r
    for (int k = 2; k <= Potential::maxOrder; ++k) {
      changeOfR[k] = changeOfR[k - 1] * (3 - 2 * k) / (k * r * r);
    }
    for (int k = Potential::maxOrder; k >= 0; --k) {
      inS = product(inS, changeOfR);
      inS[0] += inR[k];
    }
  }
  for (int m = 0; m <= Potential::maxOrder; ++m) {
    inS[m] *= std::tgamma(m + 1);
  }
  return inS;
}

/// How badly a polynomial fits phi on an interval: the size of its last Chebyshev coefficients. It
/// is infinite where phi is NaN.
double truncationError(const Function& phi, double from, double to) {
  const Chebyshev terms = fit(phi, (from + to) / 2, (to - from) / 2);
  double sum = 0;
  for (int degree = nodeCount - 4; degree < nodeCount; ++degree) {
    sum += std::abs(terms[degree]);
  }
  return std::isnan(sum) ? infinity : sum;
}

}  // namespace

VerifiedDerivatives differentiate(const Function& phi, double r, double scale) {
  // Wide fits blur what changes fast, and narrow ones amplify rounding. Between them, each
  // coefficient has a plateau if it exists.
  constexpr int fitCount = 44;
  const double exact = phi(r);
  Series best{};
  Series uncertainty;
  uncertainty.fill(infinity);
  Series wider = uncertainty;
  for (int k = 0; k < fitCount; ++k) {
    const double halfWidth = 8 * std::pow(0.7, k);
    const Series series = taylorSeries(fit(phi, r, halfWidth), halfWidth);
    // Two fits that both overlook a narrow bump agree with each other, but not with phi.
    const double misfit = std::abs(wider[0] - exact);
    for (int order = 0; order <= Potential::maxOrder; ++order) {
      const double change = misfit + std::abs(series[order] - wider[order]);
      if (change < uncertainty[order]) {
        uncertainty[order] = change;
        best[order] = wider[order];
      }
    }
    wider = series;
  }
  int order = 0;
  while (order < Potential::maxOrder && uncertainty[order + 1] <= derivativeTolerance * scale) {
    ++order;
  }
  std::fill(best.begin() + order + 1, best.end(), 0);
  return {reducedDerivatives(best, r), order};
}

std::vector<double> singularPoints(const Function& phi, double end, double scale) {
  // Windows overlap, so that every point lies well inside one.
  constexpr double width = 0.25;
  const double noise = 1e-13 * scale;
  std::vector<double> points;
  for (int window = 0; window * width / 2 < end; ++window) {
    double from = window * width / 2;
    double span = std::min(width, end - from);
    if (truncationError(phi, from, from + span) <= noise) {
      continue;
    }
    for (int halving = 0; halving < 28; ++halving, span /= 2) {
      double worst = noise;
      double next = from + span / 4;
      for (const double start : {from, from + span / 4, from + span / 2}) {
        if (const double value = truncationError(phi, start, start + span / 2); value > worst) {
          worst = value;
          next = start;
        }
      }
      from = next;
    }
    points.push_back(from);
  }
  return points;
}

}  // namespace latticegas
