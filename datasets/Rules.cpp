#include "datasets/Rules.hpp"

#include "datasets/potentials/RecordedRows.hpp"
#include "scans/Bytes.hpp"

namespace latticegas {
namespace {

using Shape = PotentialChoice::Shape;

/// Identifies a table by a checksum of the potential's values at the lattice's distances.
std::string checksumOfValues(const Potential& potential) {
  const auto reach = static_cast<int>(potential.cutoff()) + 1;
  std::uint32_t checksum = 0;
  for (int squared = 0; potential.dimensions() == 3 && squared <= potential.squaredReach();
       ++squared) {
    checksum = scans::checksumOf(joined(potential.derivativeAt(0, squared), " "), checksum);
  }
  for (int a = 0; potential.dimensions() == 2 && a <= reach; ++a) {
    for (int b = 0; b <= a; ++b) {
      checksum = scans::checksumOf(joined(potential({a, b}), " "), checksum);
    }
  }
  return joined("one with the checksum ", std::hex, checksum);
}

}  // namespace

Properties::Texts chargeNames() { return {"Color", "Mass", "Rest particles"}; }
Properties::Texts samplerNames() { return {"Heat bath", "Metropolis"}; }

RuleKind ruleKindOf(const Properties& properties, RuleKind usual) {
  Properties::Texts names;
  for (int index = 0; index <= static_cast<int>(lastRuleKind); ++index) {
    names.emplace_back(ruleName(static_cast<RuleKind>(index)));
  }
  return properties.choice("Rule", names, usual);
}

Charge chargeOf(const Properties& properties) {
  return properties.choice<Charge>("Charge", chargeNames());
}

DipoleCouplings couplingsOf(const Properties& properties, DipoleCouplings usual) {
  const Vector parts = properties.vector("Couplings", {usual.mu, usual.epsilon, usual.zeta});
  return {parts.x, parts.y, parts.z};
}

Kernel kernelOf(const Properties& properties) {
  return properties.choice<Kernel>("Kernel",
                                   {"Automatic", "Portable", "AVX2", "AVX-512", "SSE4", "NEON"});
}

Rule ruleOf(const Properties& properties, Gas gas, const TableSource& table, RuleKind usual) {
  Rule rule{ruleKindOf(properties, usual)};
  const RuleParameters takes = parametersOf(rule.kind, gas);
  if (takes.temperature) {
    rule.temperature = properties.number("Temperature", rule.temperature);
  }
  if (takes.potential) {
    rule.charge = chargeOf(properties);
    rule.potential = PotentialChoice(properties).tabulated(gas, table);
  }
  if (takes.order) {
    rule.order = properties.whole("Order", rule.order);
  }
  if (takes.sampler) {
    rule.sampler = properties.choice("Sampler", samplerNames(), rule.sampler);
    rule.higherOrderWeight = properties.number("HigherOrderWeight", rule.higherOrderWeight);
  }
  if (takes.sweeps) {
    rule.sweeps = properties.whole("Sweeps", rule.sweeps);
  }
  if (takes.tensionAndViscosity) {
    rule.tensionFactor = properties.number("TensionFactor", rule.tensionFactor);
    rule.viscosityRatio = properties.number("ViscosityRatio", rule.viscosityRatio);
  }
  if (takes.couplings) {
    rule.couplings = couplingsOf(properties, rule.couplings);
  }
  rule.acceleration = properties.vector("Acceleration");
  rule.waterAcceleration = properties.vector("WaterAcceleration");
  rule.oilAcceleration = properties.vector("OilAcceleration");
  return rule;
}

RuleSettings settingsOf(const Properties& properties, Gas gas, const Potential& potential,
                        DipoleCouplings couplings) {
  const PotentialChoice own(properties);
  RuleSettings settings{{"Charge", chargeNames()[static_cast<int>(chargeOf(properties))]},
                        {"Potential", own.shapeName()},
                        {"Strength", spelledExactly(own.strength)},
                        {"Cutoff", spelledExactly(potential.cutoff())}};
  if (own.shape == Shape::Gaussian || own.shape == Shape::Expression) {
    settings["Range"] = spelledExactly(own.range);
  }
  if (own.shape == Shape::Expression) {
    settings["Expression"] = own.expression;
  }
  if (own.shape == Shape::Table) {
    settings["Table"] = checksumOfValues(potential);
  }
  if (gas.hasSurfactant()) {
    settings["Couplings"] = spelledExactly(Vector{couplings.mu, couplings.epsilon, couplings.zeta});
  }
  return settings;
}

RuleSettings settingsOf(const Properties& properties, Gas gas, const Rule& rule,
                        const TableSource& table) {
  const RuleParameters takes = parametersOf(rule.kind, gas);
  RuleSettings settings = takes.potential
                              ? settingsOf(properties, gas, rule.potential, rule.couplings)
                              : RuleSettings();
  if (settings.count("Table") != 0) {
    settings[rowsOfTable] = spelledRows(rowsNearSites(table(), rule.potential.squaredReach()));
  }
  if (takes.order) {
    settings["Order"] = std::to_string(rule.order);
  }
  if (takes.sampler) {
    settings["Sampler"] = samplerNames()[static_cast<int>(rule.sampler)];
    settings["HigherOrderWeight"] = spelledExactly(rule.higherOrderWeight);
  }
  if (takes.sweeps) {
    settings["Sweeps"] = std::to_string(rule.sweeps);
  }
  if (takes.tensionAndViscosity) {
    settings["TensionFactor"] = spelledExactly(rule.tensionFactor);
    settings["ViscosityRatio"] = spelledExactly(rule.viscosityRatio);
  }
  // Every rule records a temperature, because the states of all releases have one.
  settings["Temperature"] = spelledExactly(rule.temperature);
  return settings;
}

}  // namespace latticegas
