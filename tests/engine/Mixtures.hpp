#pragma once

#include "Properties.hpp"
#include "Support.hpp"

namespace latticegas {

inline State makeMixture(Size size, double share, int seed = 1,
                         Lattice lattice = Lattice::HexagonalWithRest) {
  InitialCondition condition;
  condition.density = 0.6;
  condition.surfactantFraction = share;
  return makeState({{lattice, Fluids::Three}, size, seed}, condition);
}

inline Rule amphiphilic(double temperature = 5, DipoleCouplings couplings = {}, double range = 1,
                        double cutoff = 3) {
  Rule rule{RuleKind::Amphiphilic, temperature, Charge::Color, Potential::gaussian(range, cutoff)};
  rule.couplings = couplings;
  return rule;
}

/// A random mixture, with any kind of side, solids and charges.
inline State anyMixture(double share, int fewestRows = 4) {
  State state =
      makeMixture({anyFrom(4, 70), 2 * anyFrom(fewestRows / 2, 16)}, share, anyFrom(1, 1000),
                  *rc::gen::element(Lattice::HexagonalWithRest, Lattice::Hexagonal));
  for (const int first : {Boundaries::Left, Boundaries::Bottom}) {
    for (int side = first, closed = anyFrom(0, 1); closed == 1 && side < first + 2; ++side) {
      const Vector along = first == Boundaries::Left ? Vector{0, 0.1} : Vector{0.1, 0};
      state.info.boundaries[side] = {
          static_cast<SideKind>(anyFrom(1, 5)), 0.6, along, 0.3, anyFrom(-3, 3) * 0.7, share};
    }
  }
  if (anyFrom(0, 2) > 0) {
    scatterSolids(state, 0.1);
    state.wallCharge.assign(state.solid.size(), 0.4F * static_cast<float>(anyFrom(-17, 17)));
  }
  return state;
}

inline Rule anyAmphiphilic() {
  const auto coupling = [] { return *rc::gen::element(0.0, 1.0, -8.0, 1000.0); };
  Rule rule = amphiphilic(*rc::gen::element(0.0, 1e-3, 5.0, 5.0, 1e300),
                          {coupling(), coupling(), coupling()}, *rc::gen::element(0.1, 1.0, 3.0),
                          *rc::gen::element(1, 3, 7));
  rule.acceleration = {anyFrom(0, 1) * 0.01, 0};
  rule.oilAcceleration = {0, anyFrom(0, 1) * -0.02};
  return rule;
}

}  // namespace latticegas
