#include "fchc/Model.hpp"

#include <latticegas/Error.hpp>
#include <latticegas/Fchc.hpp>

#include "core/potentials/PotentialRules.hpp"
#include "fchc/rules/ChainRule.hpp"

namespace latticegas::fchc {

std::vector<Vector> Model::channelVelocities(Lattice /*lattice*/) const {
  std::vector<Vector> velocities(channelsPerSite);
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    velocities[channel] = {1.0 * component(channel, 0), 1.0 * component(channel, 1),
                           1.0 * component(channel, 2)};
  }
  return velocities;
}

int Model::oppositeOf(int channel) const { return reversed(channel); }

Vector Model::positionOf(Site site) const {
  return {1.0 * site.column, 1.0 * site.row, 1.0 * site.slice};
}

void Model::validateShape(Gas /*gas*/, Size /*size*/, const Boundaries& /*sides*/) const {}

void Model::validateRule(Gas gas, const Rule& rule) const {
  if (isFhp(rule.kind)) {
    throw Error("The rule ", ruleName(rule.kind),
                " is for the hexagonal lattices, and this one is ",
                "FCHC. Use the rule Split collision, Rothman-Keller, Pair exchange or Uniform.");
  }
  const RuleParameters takes = parametersOf(rule.kind, gas);
  if (takes.sweeps && (rule.sweeps < 1 || rule.sweeps > Rule::maxSweeps)) {
    throw Error("Sweeps is ", rule.sweeps, ". Use 1 to ", Rule::maxSweeps, ".");
  }
  if (!takes.tensionAndViscosity) {
    return;
  }
  if (!(rule.tensionFactor >= 0 && rule.tensionFactor <= Rule::maxTensionFactor)) {
    throw Error("TensionFactor is ", rule.tensionFactor, ". Use 0 to ", Rule::maxTensionFactor,
                ".");
  }
  if (constexpr double most = Rule::maxViscosityRatio;
      !(rule.viscosityRatio >= 1 / most && rule.viscosityRatio <= most)) {
    throw Error("ViscosityRatio is ", rule.viscosityRatio, ". Use ", 1 / most, " to ", most, ".");
  }
}

std::vector<std::string> Model::warningsAboutRule(Gas gas, const Rule& rule) const {
  if (!usesPotential(rule.kind)) {
    return {};
  }
  const Rule run = cheapestOf(gas, rule);
  return warningsAboutPotential(run, [&] { return roundingErrorOf(run, distinctMoves()); });
}

Size Model::sizeForShearWave(RuleKind kind) const {
  return {128, 64, kind == RuleKind::Uniform ? 32 : 256};
}

}  // namespace latticegas::fchc
