#include "datasets/SeriesConvergence.hpp"

#include <boost/math/special_functions/binomial.hpp>
#include <iomanip>
#include <numeric>
#include <optional>

namespace latticegas {
namespace {

/// Relative to the exact value.
constexpr double noticeableError = 0.01;
/// Relative to the largest |phi|. Pairs that cross a cutoff at such a value spoil no sum.
constexpr double negligibleValue = 1e-5;
/// Relative to the first terms. A series whose last terms are this small has converged.
constexpr double negligibleTerm = 1e-3;

/// How far one step typically moves two particles apart. `longestSeparation` gives the maximum.
constexpr double usualSeparation = 2;
double longestSeparation(const Potential& potential) {
  return potential.dimensions() == 3 ? std::sqrt(8.0) : usualSeparation;
}

/// The largest term of an order for one pair that moves straight apart. Unlike the sum over a
/// state, it is never small by chance.
double largestTermOfPair(const Potential& potential, int order, double move) {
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
double sizeOfTermsAt(const Potential& potential, int order, double move) {
  return std::max(largestTermOfPair(potential, order, move),
                  largestTermOfPair(potential, order - 1, move));
}

/// The size of a pair's last terms, over their size at an earlier order. It is NaN if there are too
/// few orders to tell.
double lastTermsOver(int earlier, const Potential& potential, double move) {
  const int last = potential.highestOrder();
  return last >= 4 ? sizeOfTermsAt(potential, last, move) / sizeOfTermsAt(potential, earlier, move)
                   : NAN;
}

bool diverges(const Potential& potential) {
  return lastTermsOver(potential.highestOrder() - 2, potential, longestSeparation(potential)) >
         0.95;
}

double longestCutoffOf(Gas gas) {
  return traitsOf(gas.lattice).isVolume() ? Potential::maxCutoffInVolume : Potential::maxCutoff;
}

/// The potential with the longest cutoff, or nothing if its formula fails within that.
std::optional<Potential> uncut(PotentialChoice choice, Gas gas) {
  choice.cutoff = longestCutoffOf(gas);
  try {
    return choice.tabulated(gas);
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// The shortest cutoff that only pairs of negligible energy can cross. It may exceed the longest
/// that is allowed.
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
    if (whole && lastTermsOver(2, *whole, longestSeparation(*whole)) < negligibleTerm) {
      return joined("Use Range ", wider.range, " with Cutoff ",
                    std::min(harmlessCutoff(*whole), longestCutoffOf(gas)));
    }
  }
  return "Use a wider or smoother potential, such as a Gaussian of Range 2 with Cutoff 12";
}

/// The remedy, or empty if the cutoff is harmless already.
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

const char* whereToMend(const ExaminedEnergy& energy) {
  if (energy.isOfRun) {
    return " in the run";
  }
  return energy.runHasPotential ? ", here and in the run" : "";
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
                  whereToMend(energy), ".");
  };
  if (diverges(energy.potential)) {
    return warning("It diverges, because the potential changes too much within one step",
                   remedyForNarrowness(energy, gas));
  }
  const double lastTerms = std::max(std::abs(terms[order - 1]), std::abs(terms[order - 2]));
  const bool isNarrow = lastTermsOver(2, energy.potential, usualSeparation) > 1;
  if (const std::string remedy = error > lastTerms && !isNarrow ? remedyForCutoff(energy, gas) : "";
      !remedy.empty()) {
    return warning(joined("Higher orders will not close the gap, because the series misses the ",
                          "pairs that cross Cutoff ", energy.potential.cutoff()),
                   remedy);
  }
  if (isNarrow || order == energy.potential.highestOrder()) {
    return warning(joined("It does not converge by Order ", energy.potential.highestOrder(),
                          ", which is the highest for this potential"),
                   remedyForNarrowness(energy, gas));
  }
  return {};
}

}  // namespace latticegas
