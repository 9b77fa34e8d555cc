#include "fchc/Model.hpp"

#include <latticegas/Error.hpp>
#include <latticegas/Fchc.hpp>

namespace latticegas::fchc {

std::vector<Vector> Model::channelVelocities(Lattice /*lattice*/) const {
  std::vector<Vector> velocities(channelsPerSite);
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    velocities[channel] = {1.0 * component(channel, 0), 1.0 * component(channel, 1),
                           1.0 * component(channel, 2)};
  }
  return velocities;
}

Vector Model::positionOf(Site site) const {
  return {1.0 * site.column, 1.0 * site.row, 1.0 * site.slice};
}

void Model::validateShape(Gas gas, Size /*size*/, const Boundaries& /*sides*/) const {
  if (gas.hasOil()) {
    throw Error(
        "The lattice FCHC holds one fluid, and this needs two. Set Fluids to One where the ",
        "state is made, or use a hexagonal lattice.");
  }
}

void Model::validateRule(Gas gas, const Rule& rule) const {
  validateShape(gas, {}, {});
  if (isFhp(rule.kind) || usesPotential(rule.kind)) {
    throw Error("The rule ", ruleName(rule.kind),
                " is for the hexagonal lattices, and this one is ",
                "FCHC. Use the rule Pair exchange or Uniform.");
  }
}

std::vector<std::string> Model::warningsAboutRule(Gas /*gas*/, const Rule& /*rule*/) const {
  return {};
}

Morphology Model::measureMorphology(const StateView& /*state*/) const {
  return {};  // One fluid has no interfaces.
}

Size Model::sizeForShearWave(RuleKind kind) const {
  return {128, 64, kind == RuleKind::Uniform ? 32 : 512};
}

}  // namespace latticegas::fchc
