#include "core/potentials/Couplings.hpp"

#include <algorithm>
#include <boost/math/special_functions/factorials.hpp>
#include <cmath>

namespace latticegas {
namespace {

/// The Taylor series of phi(|y + d|) - phi(|y|) in d. It is written in the exact invariants of y
/// and d, so that mirror images tie.
double taylorSum(const Potential& potential, int order, Offset y, Offset d) {
  using boost::math::unchecked_factorial;
  const Grid grid = Grid::ofPotentials(potential.dimensions());
  const double along = 0.5 * grid.twiceDot(y, d);
  const double across = 0.5 * grid.squaredLength(d);
  double sum = 0;
  for (int n = 1; n <= order; ++n) {
    for (int m = (n + 1) / 2; m <= n; ++m) {
      sum += potential.derivativeAt(m, grid.squaredLength(y)) * std::pow(along, 2 * m - n) *
             std::pow(across, n - m) /
             (unchecked_factorial<double>(2 * m - n) * unchecked_factorial<double>(n - m));
    }
  }
  return sum;
}

bool isSeries(const Rule& rule) {
  return rule.kind == RuleKind::FluxField && rule.charge != Charge::RestParticles;
}

/// The energy of unit charges that leave sites `y` apart with two moves, up to a constant.
double pairEnergy(const Rule& rule, Offset y, Offset move, Offset otherMove) {
  const Potential& potential = rule.potential;
  const Offset d = otherMove - move;
  return rule.higherOrderWeight *
         (isSeries(rule) ? taylorSum(potential, rule.order, y, d)
                         : potential.derivativeAt(
                               0, Grid::ofPotentials(potential.dimensions()).squaredLength(y + d)));
}

std::vector<Offset> offsetsBeyondCutoff(const Potential& potential, int moves) {
  const Grid grid = Grid::ofPotentials(potential.dimensions());
  const double reach = std::sqrt(potential.squaredReach()) + moves * grid.longestMove();
  return grid.offsetsWithin(static_cast<int>(reach * reach + 1e-6));
}

/// The pair energies, indexed by offset, slot and move.
std::vector<double> slotEnergies(const Rule& rule, const Moves& moves, const Couplings& layout) {
  std::vector<double> energies;
  for (const Offset y : layout.offsets) {
    for (int slot = 0; slot < layout.slotsPerSite; ++slot) {
      for (const Offset move : moves.all) {
        // For the exact energy a slot holds the charge that has arrived, which acts like one at
        // rest.
        const bool counts = rule.charge != Charge::RestParticles || move == Offset{};
        energies.push_back(
            counts ? pairEnergy(rule, y, move, isSeries(rule) ? moves.all[slot] : Offset{}) : 0);
      }
    }
  }
  return energies;
}

auto selfCouplings(const Rule& rule, const Moves& moves, Size size, double unit) {
  const std::size_t count = moves.all.size();
  std::vector self(count, std::vector<std::int64_t>(count));
  for (const Offset y : offsetsBeyondCutoff(rule.potential, 2)) {
    if (size.indexOf(Grid::ofPotentials(rule.potential.dimensions()).shifted(size, {}, y)) != 0) {
      continue;
    }
    const auto rounded = [&](Offset one, Offset other) {
      return std::llround(pairEnergy(rule, y, one, other) / unit);
    };
    if (rule.charge == Charge::RestParticles) {
      self.back().back() += rounded({}, {});
      continue;
    }
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = 0; j < count; ++j) {
        self[i][j] += rounded(moves.all[i], moves.all[j]) - rounded({}, {});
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
    sums[index % sumCount] += largestCharge * std::abs(values[index]);
  }
  return *std::max_element(sums.begin(), sums.end());
}

int Couplings::spareBits() const { return spareBitsOf(largestSum()); }

double Couplings::scaledUnit() const { return std::ldexp(unit, spareBits()); }

Couplings firstOrderCouplings(const Potential& potential, int largestCharge) {
  const Grid grid = Grid::ofPotentials(potential.dimensions());
  Couplings couplings{grid, largestCharge, grid.offsetsWithin(potential.squaredReach()), 1, {}};
  const auto slope = [&](Offset y) {
    const int squared = grid.squaredLength(y);
    return potential.highestOrder() > 0 && squared > 0 ? potential.derivativeAt(1, squared) : 0;
  };
  UnitFinder finder(largestCharge);
  for (const Offset y : couplings.offsets) {
    finder.add(slope(y) * std::max({std::abs(y.x), std::abs(y.y), std::abs(y.z)}));
  }
  // Rounding the slope, and not each component, keeps the lattice's symmetry.
  for (const Offset y : couplings.offsets) {
    for (int axis = 0; axis < grid.dimensions(); ++axis) {
      couplings.values.push_back(
          static_cast<std::int16_t>(std::lround(slope(y) / finder.unit()) * y.along(axis)));
    }
  }
  couplings.unit = finder.unit();
  return couplings;
}

PairCouplings pairCouplings(const Rule& rule, const Moves& moves, Size size) {
  const bool conserved = rule.charge != Charge::RestParticles;
  const auto count = static_cast<int>(moves.all.size());
  const int staying = count - 1;
  PairCouplings couplings;
  couplings.grid = Grid::ofPotentials(rule.potential.dimensions());
  couplings.largestCharge = moves.largestCharge;
  couplings.offsets = offsetsBeyondCutoff(rule.potential, conserved && !isSeries(rule) ? 1 : 0);
  couplings.slotsPerSite = isSeries(rule) ? count : 1;
  const std::vector<double> energies = slotEnergies(rule, moves, couplings);
  // For a conserved charge only the differences between moves matter. Storing only those leaves
  // more bits for them.
  const auto baseOf = [&](std::size_t first) { return conserved ? energies[first + staying] : 0; };
  UnitFinder finder(moves.largestCharge);
  for (std::size_t first = 0; first < energies.size(); first += count) {
    const auto [low, high] = std::minmax_element(&energies[first], &energies[first] + count);
    finder.add(std::max(*high - baseOf(first), baseOf(first) - *low));
  }
  // Rounding before subtracting keeps the energy of a pair the same from both sides.
  const double unit = finder.unit();
  for (std::size_t first = 0; first < energies.size(); first += count) {
    for (int sum = 0; sum < staying; ++sum) {
      const int move = conserved ? sum : staying - sum;
      couplings.values.push_back(static_cast<std::int16_t>(
          std::llround(energies[first + move] / unit) - std::llround(baseOf(first) / unit)));
    }
  }
  couplings.self = selfCouplings(rule, moves, size, unit);
  couplings.unit = unit;
  return couplings;
}

}  // namespace latticegas
