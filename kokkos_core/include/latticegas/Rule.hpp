#pragma once

#include <latticegas/Export.hpp>
#include <latticegas/Gas.hpp>
#include <latticegas/Potential.hpp>
#include <latticegas/Surfactant.hpp>
#include <string>
#include <tuple>
#include <vector>

namespace latticegas {

enum class RuleKind {
  RothmanKeller,  ///< The energy is minus the outgoing colour flux times the colour field.
  Uniform,        ///< All outcomes are equally likely.
  FhpI,           ///< Head-on pairs and triples always turn.
  FhpII,          ///< Also with a rest particle looking on, and a rest particle is knocked on.
  FhpIII,         ///< Every state that can change does.
  FluxField,      ///< The energy is the paper's series for the change of potential energy.
  ExactPotential,
  PairExchange,    ///< On FCHC: a fixed sequence of gates, turned at random.
  SplitCollision,  ///< On FCHC: Pair exchange, then a stress across interfaces, then new colours.
  Amphiphilic,     ///< Order 1 for charges and for the dipoles of surfactant.
};

constexpr RuleKind lastRuleKind = RuleKind::Amphiphilic;

constexpr const char* ruleName(RuleKind kind) {
  constexpr const char* names[] = {
      "Rothman-Keller", "Uniform",         "FHP-I",         "FHP-II",          "FHP-III",
      "Flux-field",     "Exact potential", "Pair exchange", "Split collision", "Amphiphilic"};
  return names[static_cast<int>(kind)];
}

constexpr bool isFhp(RuleKind kind) {
  return kind == RuleKind::FhpI || kind == RuleKind::FhpII || kind == RuleKind::FhpIII;
}

constexpr bool usesPotential(RuleKind kind) {
  return kind == RuleKind::FluxField || kind == RuleKind::ExactPotential ||
         kind == RuleKind::Amphiphilic;
}

/// How a sweep updates a site whose energy depends on its neighbours' outcomes.
enum class Sampler {
  HeatBath,    ///< Draws from the whole class.
  Metropolis,  ///< Proposes by the weights of order 1, and accepts on the rest of the energy.
};

/// How a collision picks from its class: an outcome of energy E has weight exp(-E / temperature).
/// At temperature 0 the lowest is taken, ties uniformly at random.
struct Rule {
  static constexpr int defaultSweeps = 2;  // Enough for the heat bath: see docs/particulate.md.
  static constexpr double maxAcceleration = 0.1;
  static constexpr int maxSweeps = 10'000;
  static constexpr double maxTensionFactor = 3;
  static constexpr double maxViscosityRatio = 4;

  RuleKind kind = RuleKind::RothmanKeller;
  double temperature = 0;

  // For the rules that use a potential.
  Charge charge = Charge::Color;
  Potential potential = Potential::gaussian();
  int order = 1;  ///< Of the series.
  Sampler sampler = Sampler::HeatBath;
  int sweeps = defaultSweeps;    ///< Also for Rothman-Keller on FCHC.
  double higherOrderWeight = 1;  ///< Scales all of the energy beyond order 1.

  /// The mean momentum added to each particle in each step, and what each fluid gets on top of it.
  /// Surfactant gets the mean of the two.
  Vector acceleration{};
  Vector waterAcceleration{};
  Vector oilAcceleration{};

  // For the split collision.
  double tensionFactor = 1;
  double viscosityRatio = 1;  ///< Oil over water. The thinner of the two has that of Pair exchange.

  DipoleCouplings couplings{};  ///< For Amphiphilic.

  [[nodiscard]] bool hasForce() const {
    return !(acceleration + waterAcceleration == Vector{} &&
             acceleration + oilAcceleration == Vector{});
  }

  friend bool operator==(const Rule& a, const Rule& b) {
    const auto parts = [](const Rule& rule) {
      return std::tie(rule.kind, rule.temperature, rule.charge, rule.potential, rule.order,
                      rule.sampler, rule.sweeps, rule.higherOrderWeight, rule.acceleration,
                      rule.waterAcceleration, rule.oilAcceleration, rule.tensionFactor,
                      rule.viscosityRatio, rule.couplings);
    };
    return parts(a) == parts(b);
  }
};

/// The members of a `Rule` that have an effect, besides its kind and its accelerations.
struct RuleParameters {
  bool temperature = false;
  bool potential = false;  ///< And the charge.
  bool order = false;
  bool sampler = false;  ///< And the weight of the higher orders.
  bool sweeps = false;
  bool tensionAndViscosity = false;
  bool couplings = false;
};

/// The one table of which rule takes which parameters.
constexpr RuleParameters parametersOf(RuleKind kind, Gas gas) {
  RuleParameters takes;
  takes.potential = usesPotential(kind);
  takes.temperature = takes.potential || kind == RuleKind::RothmanKeller;
  takes.order = kind == RuleKind::FluxField;
  takes.sampler = kind == RuleKind::FluxField || kind == RuleKind::ExactPotential;
  // On a hexagonal lattice, Rothman-Keller draws from a table and runs no chain.
  takes.sweeps = takes.sampler ||
                 (kind == RuleKind::RothmanKeller && gas.hasOil() && gas.lattice == Lattice::Fchc);
  takes.tensionAndViscosity = kind == RuleKind::SplitCollision;
  takes.couplings = kind == RuleKind::Amphiphilic;
  return takes;
}

/// Throws unless the gas can carry the charge.
LATTICEGAS_EXPORT void validate(Gas gas, Charge charge);

/// Throws unless the rule is within its limits and fits the gas.
LATTICEGAS_EXPORT void validate(Gas gas, const Rule& rule);

/// What will run, but perhaps not as the user means.
LATTICEGAS_EXPORT std::vector<std::string> warningsAbout(Gas gas, const Rule& rule);

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(Rule, &latticegas::Rule::kind, &latticegas::Rule::temperature,
                      &latticegas::Rule::charge, &latticegas::Rule::potential,
                      &latticegas::Rule::order, &latticegas::Rule::sampler,
                      &latticegas::Rule::sweeps, &latticegas::Rule::higherOrderWeight,
                      &latticegas::Rule::acceleration, &latticegas::Rule::waterAcceleration,
                      &latticegas::Rule::oilAcceleration);
