#include "datasets/Rules.hpp"

#include "datasets/potentials/Expression.hpp"
#include "scans/Bytes.hpp"

namespace latticegas {
namespace {

enum class Shape { Gaussian, NearestNeighbor, Expression, Table };

Properties::Texts shapeNames() { return {"Gaussian", "Nearest neighbor", "Expression", "Table"}; }
Properties::Texts chargeNames() { return {"Color", "Mass", "Rest particles"}; }
Properties::Texts samplerNames() { return {"Heat bath", "Metropolis"}; }

/// The properties of xml/groups/Potential.xml.
struct PotentialChoice {
  Shape shape;
  std::string expression;
  double strength;
  double range;
  double cutoff;

  explicit PotentialChoice(const Properties& properties)
      : shape(properties.choice<Shape>("Potential", shapeNames())),
        expression(properties.text("Expression", "-exp(-r^2/(2*Range^2))")),
        strength(properties.number("Strength", 1)),
        range(properties.number("Range", Potential::defaultRange)),
        cutoff(properties.number("Cutoff", 0)) {}
};

/// Tells tables apart by the values that count.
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

Potential potentialOf(const Properties& properties, Gas gas, const TableSource& table) {
  const int dimensions = traitsOf(gas.lattice).dimensions;
  const PotentialChoice own(properties);
  const auto unscaled = [&] {
    switch (own.shape) {
      case Shape::NearestNeighbor:
        return Potential::nearestNeighbor(dimensions);
      case Shape::Expression:
        return potentialOfExpression(own.expression, own.range, own.cutoff, dimensions);
      case Shape::Table:
        return Potential::fromTable(table(), own.cutoff, dimensions);
      case Shape::Gaussian:
        break;
    }
    return Potential::gaussian(own.range, own.cutoff, dimensions);
  };
  return unscaled().times(own.strength);
}

DipoleCouplings couplingsOf(const Properties& properties, DipoleCouplings usual) {
  const Vector parts = properties.vector("Couplings", {usual.mu, usual.epsilon, usual.zeta});
  return {parts.x, parts.y, parts.z};
}

Kernel kernelOf(const Properties& properties) {
  return properties.choice<Kernel>("Kernel",
                                   {"Automatic", "Portable", "AVX2", "AVX-512", "SSE4", "NEON"});
}

bool hasUsualPotential(const Properties& properties) {
  const auto numbersOf = [](const PotentialChoice& own) {
    return std::tuple(own.shape, own.strength, own.range, own.cutoff);
  };
  return chargeOf(properties) == Charge::Color &&
         numbersOf(PotentialChoice(properties)) == numbersOf(PotentialChoice({}));
}

Rule ruleOf(const Properties& properties, Gas gas, const TableSource& table, RuleKind usual) {
  Rule rule{ruleKindOf(properties, usual)};
  const RuleParameters takes = parametersOf(rule.kind, gas);
  if (takes.temperature) {
    rule.temperature = properties.number("Temperature", rule.temperature);
  }
  if (takes.potential) {
    rule.charge = chargeOf(properties);
    rule.potential = potentialOf(properties, gas, table);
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
                        {"Potential", shapeNames()[static_cast<int>(own.shape)]},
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

RuleSettings settingsOf(const Properties& properties, Gas gas, const Rule& rule) {
  const RuleParameters takes = parametersOf(rule.kind, gas);
  RuleSettings settings = takes.potential
                              ? settingsOf(properties, gas, rule.potential, rule.couplings)
                              : RuleSettings();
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
  // Every released state has one.
  settings["Temperature"] = spelledExactly(rule.temperature);
  return settings;
}

}  // namespace latticegas
