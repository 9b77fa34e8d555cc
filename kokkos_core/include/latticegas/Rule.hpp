#pragma once

namespace latticegas {

enum class RuleKind {
  RothmanKeller,  ///< The energy is minus the outgoing colour flux times the colour field.
  Uniform,        ///< All outcomes are equally likely.
};

/// How a collision picks from its class: an outcome of energy E has weight exp(-E / temperature).
/// At temperature 0 the lowest is taken, ties uniformly at random.
struct Rule {
  RuleKind kind = RuleKind::RothmanKeller;
  double temperature = 0;

  friend constexpr bool operator==(const Rule& a, const Rule& b) {
    return a.kind == b.kind && a.temperature == b.temperature;
  }
};

}  // namespace latticegas
