#include "hexagonal/rules/Rules.hpp"

#include <latticegas/Error.hpp>

#include "hexagonal/Model.hpp"
#include "hexagonal/rules/Amphiphilic.hpp"

namespace latticegas {

void hexagonal::Model::validateRule(Gas gas, const Rule& rule) const {
  if (rule.kind == RuleKind::PairExchange || rule.kind == RuleKind::SplitCollision) {
    throw Error("The rule ", ruleName(rule.kind), " needs the lattice FCHC, and this one is ",
                traitsOf(gas.lattice).name, ". Use the lattice FCHC, or another rule.");
  }
  if ((rule.kind == RuleKind::FhpII || rule.kind == RuleKind::FhpIII) &&
      gas.lattice == Lattice::Hexagonal) {
    throw Error("The rule ", rule.kind == RuleKind::FhpII ? "FHP-II" : "FHP-III",
                " needs rest particles, and the lattice Hexagonal has none. Use the lattice ",
                "Hexagonal with rest, or FHP-I.");
  }
}

std::vector<std::string> hexagonal::Model::warningsAboutRule(Gas gas, const Rule& rule) const {
  if (rule.kind == RuleKind::FhpI && gas.lattice == Lattice::HexagonalWithRest) {
    return {"FHP-I never moves a rest particle. Use the lattice Hexagonal for the textbook gas."};
  }
  if (!usesPotential(rule.kind)) {
    return {};
  }
  const Rule run = simplified(gas, rule);
  return warningsAboutPotential(run, [&] {
    return gas.hasSurfactant() ? AmphiphilicParts(run).roundingError
                               : roundingErrorOf(run, hexagonalMoves());
  });
}

Rule simplified(Gas gas, Rule rule) {
  if (gas.hasSurfactant() && rule.kind == RuleKind::Uniform) {
    rule.kind = RuleKind::Amphiphilic;
    rule.charge = Charge::Color;
    rule.potential = Potential::gaussian(1, 1).times(0);
    rule.couplings = {};
  }
  if (!usesPotential(rule.kind)) {
    return rule;
  }
  rule = cheapestOf(gas, rule);
  const double strength = -rule.potential(velocity(0));
  if (rule.kind == RuleKind::FluxField && rule.order == 1 && rule.charge == Charge::Color &&
      strength > 0 && rule.potential == Potential::nearestNeighbor().times(strength)) {
    rule.kind = RuleKind::RothmanKeller;
    rule.temperature /= strength;
  }
  return rule;
}

double reachOf(const Rule& rule) { return usesPotential(rule.kind) ? reachOf(rule.potential) : 1; }

Moves hexagonalMoves() {
  Moves moves{{}, maxChannelCount};
  for (int channel = 0; channel < maxChannelCount; ++channel) {
    moves.all.push_back({velocity(channel).x, velocity(channel).y});
  }
  return moves;
}

}  // namespace latticegas
