#include "datasets/SeriesConvergence.hpp"

#include <boost/math/special_functions/binomial.hpp>
#include <iomanip>
#include <numeric>
#include <optional>

namespace latticegas {
namespace {

/// Of the exact value.
constexpr double noticeableError = 0.01;
constexpr double grossError = 0.1;
/// Of the largest |phi|. Pairs that cross a cutoff at such a value spoil no sum.
constexpr double negligibleValue = 1e-5;
/// Of the first terms. A series whose last terms are as small has converged.
constexpr double negligibleTerm = 1e-3;

/// How far a step can move two particles apart.
double longestSeparation(const Potential& potential) {
  return potential.dimensions() == 3 ? std::sqrt(8.0) : 2;
}

/// The largest term of an order for one pair that moves straight apart. Unlike the sum over a
/// state, it is never small by chance.
double largestTermOfPair(const Potential& potential, int order) {
  const double move = longestSeparation(potential);
  double largest = 0;
  for (int squared = 0; squared <= potential.squaredReach(); ++squared) {
    // phi is a series in the change of r^2 / 2, which is r move + move^2 / 2.
    double term = 0;
    for (int m = (order + 1) / 2; m <= order; ++m) {
      term += potential.derivativeAt(m, squared) / boost::math::factorial<double>(m) *
              boost::math::binomial_coefficient<double>(m, order - m) *
              std::pow(std::sqrt(squared) * move, 2 * m - order) *
              std::pow(move * move / 2, order - m);
    }
    largest = std::max(largest, std::abs(term));
  }
  return largest;
}

/// Odd and even orders differ in size, so they are taken in twos.
double sizeOfTermsAt(const Potential& potential, int order) {
  return std::max(largestTermOfPair(potential, order), largestTermOfPair(potential, order - 1));
}

bool diverges(const Potential& potential) {
  const int last = potential.highestOrder();
  return last >= 4 && sizeOfTermsAt(potential, last) > 0.95 * sizeOfTermsAt(potential, last - 2);
}

double longestCutoffOf(Gas gas) {
  return traitsOf(gas.lattice).isVolume() ? Potential::maxCutoffInVolume : Potential::maxCutoff;
}

/// Nothing if the formula fails somewhere within the longest cutoff.
std::optional<Potential> uncut(PotentialChoice choice, Gas gas) {
  choice.cutoff = longestCutoffOf(gas);
  try {
    return choice.tabulated(gas);
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// The shortest that only pairs of negligible energy can cross, if there is one so short.
double harmlessCutoff(const Potential& whole) {
  double peak = 0;
  int farthest = 0;
  for (int squared = 0; squared <= whole.squaredReach(); ++squared) {
    const double size = std::abs(whole.derivativeAt(0, squared));
    peak = std::max(peak, size);
    farthest = size > negligibleValue * peak ? squared : farthest;
  }
  return std::ceil(std::sqrt(farthest) + longestSeparation(whole));
}

std::string remedyForNarrowness(const ExaminedEnergy& energy, Gas gas) {
  PotentialChoice wider = energy.choice;
  for (const double factor : {1.5, 2.0, 3.0, 4.0, 6.0, 8.0}) {
    wider.range = factor * energy.choice.range;
    const std::optional<Potential> whole = wider.followsRange() ? uncut(wider, gas) : std::nullopt;
    if (whole && whole->highestOrder() >= 4 &&
        sizeOfTermsAt(*whole, whole->highestOrder()) < negligibleTerm * sizeOfTermsAt(*whole, 2)) {
      return joined("Use Range ", wider.range, " with Cutoff ",
                    std::min(harmlessCutoff(*whole), longestCutoffOf(gas)));
    }
  }
  return "Use a wider or smoother potential, such as a Gaussian of Range 2 with Cutoff 12";
}

/// Empty if the cutoff is harmless already.
std::string remedyForCutoff(const ExaminedEnergy& energy, Gas gas) {
  const std::optional<Potential> whole = uncut(energy.choice, gas);
  const double needed = whole ? harmlessCutoff(*whole) : HUGE_VAL;
  if (needed <= energy.potential.cutoff()) {
    return {};
  }
  return needed <= longestCutoffOf(gas)
             ? joined("Use Cutoff ", needed)
             : joined("Use a potential that has decayed by the longest Cutoff, ",
                      longestCutoffOf(gas));
}

}  // namespace

std::string warningAboutSeries(const ExaminedEnergy& energy, Gas gas,
                               const std::vector<double>& terms, double exact) {
  const auto order = static_cast<int>(terms.size());
  const double sum = std::accumulate(terms.begin(), terms.end(), 0.0);
  const double error = std::abs(sum - exact);
  // Two terms show no trend, and a gas that has not changed leaves only rounding.
  const double rounding = 1e-9 * std::abs(energy.choice.strength);
  if (order < 3 || !(error > noticeableError * std::abs(exact) + rounding)) {
    return {};
  }
  const auto warning = [&](const std::string& cause, const std::string& remedy) {
    return joined("Up to Order ", order, " the series gives ", std::setprecision(4), sum,
                  ", and the exact value is ", exact, ". ", cause, ". ", remedy,
                  energy.isOfRun ? " in the run." : ".");
  };
  if (diverges(energy.potential)) {
    return warning("It diverges, because the potential changes too much within one step",
                   remedyForNarrowness(energy, gas));
  }
  const double lastTerms = std::max(std::abs(terms[order - 1]), std::abs(terms[order - 2]));
  if (const std::string remedy = error > lastTerms ? remedyForCutoff(energy, gas) : "";
      !remedy.empty()) {
    return warning(joined("Higher orders will not close the gap, because the series misses the ",
                          "pairs that cross Cutoff ", energy.potential.cutoff()),
                   remedy);
  }
  if (order == energy.potential.highestOrder() && error > grossError * std::abs(exact)) {
    return warning("It converges too slowly, and this potential has no higher order",
                   remedyForNarrowness(energy, gas));
  }
  return {};
}

}  // namespace latticegas
