#include "hexagonal/rules/Rules.hpp"

#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/State.hpp>

#include "hexagonal/Model.hpp"
#include "hexagonal/rules/Couplings.hpp"

namespace latticegas {
namespace {

constexpr double maxHigherOrderWeight = 1000;

void validatePotentialRule(Gas gas, const Rule& rule) {
  validate(gas, rule.charge);
  if (rule.sweeps < 1 || rule.sweeps > Rule::maxSweeps) {
    throw Error("Sweeps is ", rule.sweeps, ". Use 1 to ", Rule::maxSweeps, ".");
  }
  if (!(std::abs(rule.higherOrderWeight) <= maxHigherOrderWeight)) {
    throw Error("HigherOrderWeight is ", rule.higherOrderWeight, ". Use ", -maxHigherOrderWeight,
                " to ", maxHigherOrderWeight, ".");
  }
  const bool isSeries = rule.kind == RuleKind::FluxField;
  if (isSeries) {
    Potential::checkOrder(rule.order);
  }
  // Rest particles do not move, so their series is 0 whatever the potential.
  if (rule.charge != Charge::RestParticles && (isSeries || rule.higherOrderWeight != 1)) {
    rule.potential.requireOrder(isSeries ? rule.order : 1);
  }
}

/// The typical error of an energy that comes from rounding its couplings.
double roundingError(const Rule& rule) {
  const Couplings couplings = needsSweeps(rule)
                                  ? pairCouplings(rule, {maxSideLength, maxSideLength})
                                  : firstOrderCouplings(rule.potential);
  return couplings.unit * std::sqrt(couplings.offsets.size());
}

}  // namespace

void validate(Gas gas, Charge charge) {
  hexagonal::require(gas.lattice, "a potential");
  if (charge == Charge::RestParticles && gas.lattice == Lattice::Hexagonal) {
    throw Error("Charge is Rest particles, but the lattice Hexagonal has none. Use the lattice ",
                "Hexagonal with rest, or another charge.");
  }
}

void hexagonal::Model::validateRule(Gas gas, const Rule& rule) const {
  if (rule.kind == RuleKind::PairExchange) {
    throw Error("The rule Pair exchange needs the lattice FCHC, and this one is ",
                traitsOf(gas.lattice).name, ". Use that lattice, or another rule.");
  }
  if ((rule.kind == RuleKind::FhpII || rule.kind == RuleKind::FhpIII) &&
      gas.lattice == Lattice::Hexagonal) {
    throw Error("The rule ", rule.kind == RuleKind::FhpII ? "FHP-II" : "FHP-III",
                " needs rest particles, and the lattice Hexagonal has none. Use the lattice ",
                "Hexagonal with rest, or FHP-I.");
  }
  if (usesPotential(rule.kind)) {
    validatePotentialRule(gas, rule);
  }
}

std::vector<std::string> hexagonal::Model::warningsAboutRule(Gas gas, const Rule& rule) const {
  std::vector<std::string> warnings;
  if (rule.kind == RuleKind::FhpI && gas.lattice == Lattice::HexagonalWithRest) {
    warnings.emplace_back(
        "FHP-I never moves a rest particle. Use the lattice Hexagonal for the textbook gas.");
  }
  if (!usesPotential(rule.kind)) {
    return warnings;
  }
  if (const std::string tail = rule.potential.tailWarning(); !tail.empty()) {
    warnings.push_back(tail);
  }
  if (const Rule run = simplified(rule); usesPotential(run.kind) && rule.temperature > 0) {
    if (const double error = roundingError(run); error > rule.temperature / 20) {
      warnings.push_back(joined("Energies are rounded by about ", error,
                                ", which shows at Temperature ", rule.temperature,
                                ". Raise it, or soften the steepest part of the potential."));
    }
  }
  return warnings;
}

Rule simplified(Rule rule) {
  if (!usesPotential(rule.kind)) {
    return rule;
  }
  if (rule.charge == Charge::RestParticles) {
    rule.kind = RuleKind::ExactPotential;
    rule.higherOrderWeight = 1;
  } else if (rule.higherOrderWeight == 0) {
    rule.kind = RuleKind::FluxField;
    rule.order = 1;
  }
  const double strength = -rule.potential(velocity(0));
  if (!needsSweeps(rule) && rule.charge == Charge::Color && strength > 0 &&
      rule.potential == Potential::nearestNeighbor().times(strength)) {
    rule.kind = RuleKind::RothmanKeller;
    rule.temperature /= strength;
  }
  return rule;
}

double reachOf(const Potential& potential) { return std::sqrt(potential.squaredReach()) + 2; }

double reachOf(const Rule& rule) { return usesPotential(rule.kind) ? reachOf(rule.potential) : 1; }

bool needsSweeps(const Rule& rule) {
  return rule.kind == RuleKind::ExactPotential ||
         (rule.kind == RuleKind::FluxField && rule.order > 1);
}

}  // namespace latticegas
