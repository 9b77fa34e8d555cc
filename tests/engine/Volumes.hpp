#pragma once

#include <random>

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

/// A random volume, with any density, solids, and kinds of side up to `lastKind`.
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

/// The same with oil in some sites and some channels, charged walls, and inlets of any colour.
inline State anyColoredVolume(Size size, SideKind lastKind = SideKind::Outlet) {
  State state = anyVolume(size, std::min(lastKind, SideKind::Outlet));
  state.info.gas.fluids = Fluids::Two;
  state.oil.resize(state.water.size());
  state.wallCharge.resize(anyFrom(0, 1) * size.siteCount());
  std::mt19937 random(state.info.seed);
  for (std::size_t byte = 0, kind = 0; byte < state.water.size(); ++byte) {
    kind = byte % 4 == 0 ? random() % 4 : kind;
    state.oil[byte] = state.water[byte] & (kind == 0 ? random() : kind == 1 ? 0xff : 0);
    state.water[byte] ^= state.oil[byte];
  }
  for (float& charge : state.wallCharge) {
    charge = static_cast<float>(random() % 193) / 4 - 24;
  }
  for (int side = 0; side < mostSides; ++side) {
    if (state.info.boundaries[side].isOpen() && lastKind == SideKind::OilPlate) {
      state.info.boundaries[side].kind =
          *rc::gen::element(SideKind::Inlet, SideKind::Outlet, SideKind::WaterPlate, lastKind);
    }
    state.info.boundaries[side].charge = anyFrom(-24, 24);
    state.info.boundaries[side].oilFraction = *rc::gen::element(0.0, 0.3, 1.0);
  }
  return state;
}

inline Vector anyAcceleration() {
  const auto component = [] { return *rc::gen::element(0.0, 0.0, 1e-4, -0.003, 0.02); };
  return {component(), component(), component()};
}

inline Rule anySplitCollision() {
  Rule rule = pushed(anyAcceleration(), RuleKind::SplitCollision);
  rule.oilAcceleration = anyAcceleration();
  rule.tensionFactor = *rc::gen::element(1.0, 0.0, 0.1, Rule::maxTensionFactor);
  rule.viscosityRatio = *rc::gen::element(1.0, 0.25, 1.01, 4.0);
  return rule;
}

/// Either number may be NaN.
inline bool sameReports(const StepReport& a, const StepReport& b) {
  const auto same = [](double x, double y) { return x == y || (std::isnan(x) && std::isnan(y)); };
  return same(a.acceptanceRate, b.acceptanceRate) && same(a.energyChange, b.energyChange);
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
