#include "core/potentials/PotentialRules.hpp"

#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/State.hpp>

namespace latticegas {
namespace {

constexpr double maxHigherOrderWeight = 1000;
/// Up to these cutoffs, the sum over a site's neighbours in a volume takes some tens of
/// microseconds.
constexpr double longestRuleInVolume = 16;
constexpr double longestSeriesInVolume = 10;

void validateCost(const Rule& cheapest) {
  const bool isSeries = cheapest.kind == RuleKind::FluxField && cheapest.order > 1;
  const double limit = isSeries ? longestSeriesInVolume : longestRuleInVolume;
  if (cheapest.potential.dimensions() == 3 && cheapest.potential.cutoff() > limit) {
    throw Error("Cutoff is ", cheapest.potential.cutoff(), ", and in a volume ",
                isSeries ? "a series beyond Order 1" : "a rule", " takes at most ", limit,
                ", or a step would take too long. Use a shorter Cutoff or Range",
                isSeries ? ", or the rule Exact potential." : ".");
  }
}

}  // namespace

void validate(Gas gas, Charge charge) {
  if (charge == Charge::RestParticles && channelCount(gas.lattice) != maxChannelCount) {
    throw Error("Charge is Rest particles, but the lattice ", traitsOf(gas.lattice).name,
                " has none. Use the lattice Hexagonal with rest, or another charge.");
  }
  if (charge != Charge::Color && gas.hasSurfactant()) {
    throw Error("Charge is ", charge == Charge::Mass ? "Mass" : "Rest particles",
                ", and the dipoles of surfactant feel only colour. Use the charge Color.");
  }
}

void validateDipoleOrder(const Potential& potential, DipoleCouplings couplings, int order) {
  const auto [mu, epsilon, zeta] = couplings;
  for (const double coupling : {mu, epsilon, zeta}) {
    if (constexpr double most = DipoleCouplings::largest; !(std::abs(coupling) <= most)) {
      throw Error("Couplings are (", mu, ", ", epsilon, ", ", zeta, "). Use ", -most, " to ", most,
                  " for each.");
    }
  }
  const int needed = order + couplings.extraOrders();
  if (needed > Potential::maxOrder) {
    throw Error("Order is ", order, ", and dipoles take further derivatives. Use Order 1 to ",
                Potential::maxOrder - couplings.extraOrders(), ".");
  }
  if (needed > potential.highestOrder()) {
    throw Error("With Couplings (", mu, ", ", epsilon, ", ", zeta, "), dipoles need ", needed,
                " derivatives of the potential, and it has ", potential.highestOrder(),
                ". Use a smooth potential, such as Gaussian.");
  }
}

void validatePotentialRule(Gas gas, const Rule& rule) {
  validate(gas, rule.charge);
  if (rule.kind == RuleKind::Amphiphilic) {
    validateDipoleOrder(rule.potential.inDimensions(2), rule.couplings, 1);
    return;
  }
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
  const Rule cheapest = cheapestOf(gas, rule);
  // Rest particles do not move, so their series is 0 whatever the potential.
  if (rule.charge != Charge::RestParticles && (isSeries || rule.higherOrderWeight != 1)) {
    cheapest.potential.requireOrder(isSeries ? rule.order : 1);
  }
  validateCost(cheapest);
}

double roundingErrorOf(const Rule& rule, const Moves& moves) {
  const Couplings couplings = needsSweeps(rule)
                                  ? pairCouplings(rule, moves, {1 << 10, 1 << 10, 1 << 10})
                                  : firstOrderCouplings(rule.potential, moves.largestCharge);
  return couplings.unit * std::sqrt(couplings.offsets.size());
}

std::vector<std::string> warningsAboutPotential(const Rule& rule,
                                                const std::function<double()>& roundingError) {
  std::vector<std::string> warnings;
  if (const std::string tail = rule.potential.tailWarning(); !tail.empty()) {
    warnings.push_back(tail);
  }
  if (const double error = usesPotential(rule.kind) && rule.temperature > 0 ? roundingError() : 0;
      error > rule.temperature / 20) {
    warnings.push_back(joined(
        "Energies are rounded by about ", error, ", which shows at Temperature ", rule.temperature,
        ". Raise Temperature, or soften the steepest part of the potential."));
  }
  return warnings;
}

Rule cheapestOf(Gas gas, Rule rule) {
  rule.potential = rule.potential.inDimensions(traitsOf(gas.lattice).dimensions);
  if (rule.charge == Charge::RestParticles) {
    rule.kind = RuleKind::ExactPotential;
    rule.higherOrderWeight = 1;
  } else if (rule.higherOrderWeight == 0 && rule.kind != RuleKind::Amphiphilic) {
    rule.kind = RuleKind::FluxField;
    rule.order = 1;
  }
  return rule;
}

bool needsSweeps(const Rule& rule) {
  return rule.kind == RuleKind::ExactPotential ||
         (rule.kind == RuleKind::FluxField && rule.order > 1);
}

double reachOf(const Potential& potential) {
  return std::sqrt(potential.squaredReach()) +
         2 * Grid::ofPotentials(potential.dimensions()).longestMove();
}

}  // namespace latticegas
