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
  /// The energy is minus the outgoing colour flux times the colour field: Rothman and Keller, J.
  /// Stat. Phys. 52, 1119 (1988).
  RothmanKeller,
  Uniform,  ///< All outcomes are equally likely.
  /// Head-on pairs and symmetric triples always rotate: Frisch, Hasslacher and Pomeau, Phys. Rev.
  /// Lett. 56, 1505 (1986).
  FhpI,
  /// Adds the same collisions with a rest particle as spectator, and two-body collisions with a
  /// rest particle.
  FhpII,
  FhpIII,     ///< Collision-saturated: every state that can change does.
  FluxField,  ///< The energy is the series for the change of potential energy: see `FluxField`.
  ExactPotential,
  PairExchange,    ///< On FCHC: a fixed sequence of gates, under a random isometry.
  SplitCollision,  ///< On FCHC: Pair exchange, then a stress across interfaces, then recolouring.
  Amphiphilic,     ///< Order 1 of the series, for charges and for the dipoles of surfactant.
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
  Metropolis,  ///< Proposes by the weights of order 1, and accepts by the rest of the energy.
};

/// How a collision picks from its class: an outcome of energy E has weight exp(-E / temperature).
/// At temperature 0 the outcome of lowest energy is taken, and ties are broken uniformly at random.
struct Rule {
  // Two are enough for the heat bath: see docs/particulate.md.
  static constexpr int defaultSweeps = 2;
  static constexpr double maxAcceleration = 0.1;
  static constexpr int maxSweeps = 10'000;
  static constexpr double maxTensionFactor = 3;
  static constexpr double maxViscosityRatio = 4;

  RuleKind kind = RuleKind::RothmanKeller;
  double temperature = 0;

  // For the rules that use a potential.
  Charge charge = Charge::Color;
  Potential potential = Potential::gaussian();
  int order = 1;  ///< The order at which the series is cut off.
  Sampler sampler = Sampler::HeatBath;
  int sweeps = defaultSweeps;    ///< Rothman-Keller on FCHC uses these too.
  double higherOrderWeight = 1;  ///< Scales all of the energy beyond order 1.

  /// The body force: the mean momentum added to each particle in each step, and what each fluid
  /// gets in addition. Surfactant gets the mean of water's and oil's.
  Vector acceleration{};
  Vector waterAcceleration{};
  Vector oilAcceleration{};

  // For the split collision.
  double tensionFactor = 1;
  /// Oil over water. The less viscous fluid has the viscosity of Pair exchange.
  double viscosityRatio = 1;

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
  bool potential = false;  ///< Also stands for the charge.
  bool order = false;
  bool sampler = false;  ///< Also stands for the weight of the higher orders.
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
  // On a hexagonal lattice, Rothman-Keller draws from a table and runs no Markov chain.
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

/// Warnings about a rule that will run, but perhaps not as the user intends.
LATTICEGAS_EXPORT std::vector<std::string> warningsAbout(Gas gas, const Rule& rule);

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(Rule, &latticegas::Rule::kind, &latticegas::Rule::temperature,
                      &latticegas::Rule::charge, &latticegas::Rule::potential,
                      &latticegas::Rule::order, &latticegas::Rule::sampler,
                      &latticegas::Rule::sweeps, &latticegas::Rule::higherOrderWeight,
                      &latticegas::Rule::acceleration, &latticegas::Rule::waterAcceleration,
                      &latticegas::Rule::oilAcceleration);
