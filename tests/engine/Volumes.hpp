#pragma once

#include "FchcReference.hpp"
#include "Properties.hpp"
#include "Support.hpp"

namespace latticegas {

constexpr Gas fchcGas{Lattice::Fchc, Fluids::One};

inline State makeVolume(Size size, double density = 0.5, Vector velocity = {}, int seed = 1) {
  InitialCondition condition;
  condition.density = density;
  condition.velocity = velocity;
  return makeState({fchcGas, size, seed}, condition);
}

inline std::uint32_t channelsAt(const StateView& state, Site site) {
  return state.channelsAt(state.water, state.info.size.indexOf(site));
}

inline Rule pushed(Vector acceleration, RuleKind kind = RuleKind::PairExchange) {
  Rule rule{kind};
  rule.acceleration = acceleration;
  return rule;
}

/// With any density, solids, and kinds of side up to `lastKind`.
inline State anyVolume(Size size, SideKind lastKind = SideKind::Outlet) {
  State state = makeVolume(size, *rc::gen::element(0.5, 0.5, 0.05, 0.3, 0.9), {}, anyFrom(1, 1000));
  state.info.step = *rc::gen::element<std::int64_t>(0, 7, (std::int64_t{1} << 32) - 2);
  for (int axis = 0; axis < 3; ++axis) {
    const int kinds =
        static_cast<int>(size.along(axis) < 4 ? std::min(lastKind, SideKind::Moving) : lastKind);
    for (int side = 2 * axis, closed = anyFrom(0, 1); closed == 1 && side < 2 * axis + 2; ++side) {
      const Vector along{axis == 0 ? 0 : 0.1, axis == 1 ? 0 : -0.07, axis == 2 ? 0 : 0.05};
      state.info.boundaries[side] = {static_cast<SideKind>(anyFrom(1, kinds)), 0.4, along};
    }
  }
  if (anyFrom(0, 3) > 0) {
    scatterSolids(state, *rc::gen::element(0.01, 0.4, 0.9));
  }
  return state;
}

inline Vector anyAcceleration() {
  const auto component = [] { return *rc::gen::element(0.0, 0.0, 1e-4, -0.003, 0.02); };
  return {component(), component(), component()};
}

inline bool sameMoments(const Moments& a, const Moments& b) {
  const auto parts = [](const Moments& m) {
    const SymmetricTensor& t = m.momentumFlux;
    return std::tie(m.waterMass, m.oilMass, m.fluidSites, m.solidSites, m.momentum, t.xx, t.yy,
                    t.zz, t.xy, t.yz, t.xz);
  };
  return parts(a) == parts(b);
}

}  // namespace latticegas
