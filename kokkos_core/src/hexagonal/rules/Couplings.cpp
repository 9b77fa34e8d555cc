#include "hexagonal/rules/Couplings.hpp"

#include <algorithm>
#include <boost/math/special_functions/factorials.hpp>
#include <cmath>

#include "hexagonal/rules/Neighborhood.hpp"
#include "hexagonal/rules/Outcomes.hpp"

namespace latticegas {
namespace {

/// Finds the finest unit in which couplings fit 16 bits, and their sums with any charges 32.
class UnitFinder {
 public:
  void add(double coupling) {
    largest_ = std::max(largest_, std::abs(coupling));
    sum_ += std::abs(coupling);
  }
  [[nodiscard]] double unit() const {
    return std::max({largest_ / 32000, maxChannelCount * sum_ / 0x1p30, 1e-200});
  }

 private:
  double largest_ = 0;
  double sum_ = 0;
};

/// The Taylor series of phi(|y + d|) - phi(|y|) in d. It is written in the exact invariants of y
/// and d, so that mirror images tie.
double taylorSum(const Potential& potential, int order, LatticeVector y, LatticeVector d) {
  using boost::math::unchecked_factorial;
  const double along = 0.5 * twiceDot(y, d);
  const double across = 0.5 * squaredLength(d);
  double sum = 0;
  for (int n = 1; n <= order; ++n) {
    for (int m = (n + 1) / 2; m <= n; ++m) {
      sum += potential.derivative(m, y) * std::pow(along, 2 * m - n) * std::pow(across, n - m) /
             (unchecked_factorial<double>(2 * m - n) * unchecked_factorial<double>(n - m));
    }
  }
  return sum;
}

bool isSeries(const Rule& rule) {
  return rule.kind == RuleKind::FluxField && rule.charge != Charge::RestParticles;
}

/// The energy of unit charges that leave sites `y` apart in two channels, up to a constant.
double pairEnergy(const Rule& rule, LatticeVector y, int channel, int otherChannel) {
  const LatticeVector d = velocity(otherChannel) - velocity(channel);
  return rule.higherOrderWeight *
         (isSeries(rule) ? taylorSum(rule.potential, rule.order, y, d) : rule.potential(y + d));
}

std::vector<LatticeVector> offsetsBeyondCutoff(const Potential& potential, int margin) {
  const double reach = std::sqrt(potential.squaredReach()) + margin;
  return offsetsWithin(static_cast<int>(reach * reach + 1e-6));
}

/// By offset, slot and channel.
std::vector<double> slotEnergies(const Rule& rule, const Couplings& layout) {
  std::vector<double> energies;
  for (const LatticeVector y : layout.offsets) {
    for (int slot = 0; slot < layout.slotsPerSite; ++slot) {
      for (int channel = 0; channel < maxChannelCount; ++channel) {
        // A charge that has landed is as one at rest.
        const bool counts = rule.charge != Charge::RestParticles || channel == restChannel;
        energies.push_back(
            counts ? pairEnergy(rule, y, channel, isSeries(rule) ? slot : restChannel) : 0);
      }
    }
  }
  return energies;
}

PairCouplings::Self selfCouplings(const Rule& rule, Size size, double unit) {
  PairCouplings::Self self{};
  for (const LatticeVector y : offsetsBeyondCutoff(rule.potential, 2)) {
    if (size.indexOf(shifted(size, {}, y)) != 0) {
      continue;
    }
    const auto rounded = [&](int i, int j) {
      return std::llround(pairEnergy(rule, y, i, j) / unit);
    };
    if (rule.charge == Charge::RestParticles) {
      self.values[restChannel][restChannel] += rounded(restChannel, restChannel);
      continue;
    }
    for (int i = 0; i < maxChannelCount; ++i) {
      for (int j = 0; j < maxChannelCount; ++j) {
        self.values[i][j] += rounded(i, j) - rounded(restChannel, restChannel);
      }
    }
  }
  return self;
}

}  // namespace

int spareBitsOf(double largestSum) {
  return std::max(0, std::ilogb(std::max(largestSum, 1.0)) + 1 - fieldBits);
}

double Couplings::largestSum() const {
  const std::size_t sumCount = values.size() / (offsets.size() * slotsPerSite);
  std::vector<double> sums(sumCount);
  for (std::size_t index = 0; index < values.size(); ++index) {
    sums[index % sumCount] += maxChannelCount * std::abs(values[index]);
  }
  return *std::max_element(sums.begin(), sums.end());
}

int Couplings::spareBits() const { return spareBitsOf(largestSum()); }

double Couplings::scaledUnit() const { return std::ldexp(unit, spareBits()); }

Couplings firstOrderCouplings(const Potential& potential) {
  Couplings couplings;
  couplings.offsets = offsetsWithin(potential.squaredReach());
  const auto slope = [&](LatticeVector y) {
    return potential.highestOrder() > 0 && squaredLength(y) > 0 ? potential.derivative(1, y) : 0;
  };
  UnitFinder finder;
  for (const LatticeVector y : couplings.offsets) {
    finder.add(slope(y) * std::max(std::abs(y.x), std::abs(y.y)));
  }
  // Rounding the slope, and not each component, keeps the lattice's symmetry.
  for (const LatticeVector y : couplings.offsets) {
    const LatticeVector coupling = static_cast<int>(std::lround(slope(y) / finder.unit())) * y;
    couplings.values.push_back(static_cast<std::int16_t>(coupling.x));
    couplings.values.push_back(static_cast<std::int16_t>(coupling.y));
  }
  couplings.unit = finder.unit();
  return couplings;
}

PairCouplings pairCouplings(const Rule& rule, Size size) {
  const bool conserved = rule.charge != Charge::RestParticles;
  PairCouplings couplings;
  couplings.offsets = offsetsBeyondCutoff(rule.potential, conserved && !isSeries(rule) ? 1 : 0);
  couplings.slotsPerSite = isSeries(rule) ? maxChannelCount : 1;
  const std::vector<double> energies = slotEnergies(rule, couplings);
  // A conserved charge feels only differences between channels, which leaves more bits for them.
  const auto baseOf = [&](std::size_t first) {
    return conserved ? energies[first + restChannel] : 0;
  };
  UnitFinder finder;
  for (std::size_t first = 0; first < energies.size(); first += maxChannelCount) {
    const auto [low, high] =
        std::minmax_element(&energies[first], &energies[first] + maxChannelCount);
    finder.add(std::max(*high - baseOf(first), baseOf(first) - *low));
  }
  // Rounding before subtracting keeps the energy of a pair the same from both sides.
  const double unit = finder.unit();
  for (std::size_t first = 0; first < energies.size(); first += maxChannelCount) {
    for (int sum = 0; sum < PairCouplings::sumCount; ++sum) {
      const int channel = conserved ? sum : restChannel - sum;
      couplings.values.push_back(static_cast<std::int16_t>(
          std::llround(energies[first + channel] / unit) - std::llround(baseOf(first) / unit)));
    }
  }
  couplings.self = selfCouplings(rule, size, unit);
  couplings.unit = unit;
  return couplings;
}

}  // namespace latticegas
