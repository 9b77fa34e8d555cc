#pragma once

#include <latticegas/Geometry.hpp>
#include <latticegas/InitialCondition.hpp>
#include <latticegas/Rule.hpp>
#include <string>
#include <vector>

namespace latticegas {

constexpr Size usualSize{1024, 1024};
constexpr Size largeSize{8192, 8192};

/// A benchmark case: the first steps of a run at density 0.7.
struct Case {
  std::string name;
  Rule rule{};
  Size size = usualSize;
  int steps = 100;
  Fluids fluids = Fluids::Two;
  Pattern pattern = Pattern::Mixed;
  bool porous = false;  ///< A pack of water-wet discs.
  int blockSize = 0;    ///< The block size of an average over every step; 0 for none.

  [[nodiscard]] bool isVolume() const { return size.slices > 1; }

  [[nodiscard]] State start(const Boundaries& sides = {}) const {
    InitialCondition condition;
    condition.pattern = pattern;
    if (isVolume()) {
      State state(StateInfo{{Lattice::Fchc, fluids}, size, 1, 0, sides});
      state.solid.resize(size.siteCount());
      placeSolids(state.info, {false, Obstacles::DiscPack, 4}, state.solid.data());
      fillPores(state.info, condition, false, state.solid.data(), state.buffers());
      return state;
    }
    State state = makeState({{Lattice::HexagonalWithRest, fluids}, size}, condition);
    if (porous) {
      state.solid.resize(size.siteCount());
      placeSolids(state.info, {false, Obstacles::DiscPack, 16}, state.solid.data());
      emptySolids(size, state.solid.data(), state.buffers());
      state.wallCharge.assign(size.siteCount(), 0.5);
    }
    state.info.boundaries = sides;
    return state;
  }
};

inline Rule amphiphilic() {
  return {RuleKind::Amphiphilic, 5, Charge::Color, Potential::gaussian(1, 3)};
}

inline std::vector<Case> benchmarkCases() {
  constexpr Size potentialSize{512, 512};
  Rule forced;
  forced.acceleration.x = 1e-4;
  return {
      {"RothmanKeller/Mixed"},
      {"RothmanKeller/Averaged", {}, usualSize, 100, Fluids::Two, Pattern::Mixed, false, 16},
      {"RothmanKeller/Long", {}, usualSize, 1000},
      {"RothmanKeller/Layers", {}, usualSize, 100, Fluids::Two, Pattern::Layers},
      {"RothmanKeller/Porous", forced, usualSize, 100, Fluids::Two, Pattern::Mixed, true},
      {"ChanLiang/Mixed", {RuleKind::RothmanKeller, 3}},
      {"Uniform/OneFluid", {RuleKind::Uniform}, usualSize, 100, Fluids::One},
      {"FhpIII/Large", {RuleKind::FhpIII}, largeSize, 20, Fluids::One},
      {"FhpIII/TwoFluids", {RuleKind::FhpIII}},
      {"OrderOne/Mixed", {RuleKind::FluxField, 20}, potentialSize},
      {"Exact/Mixed", {RuleKind::ExactPotential, 50}, potentialSize, 20},
      {"Amphiphilic/Mixed", amphiphilic(), potentialSize, 100, Fluids::Three},
  };
}

/// Returns one case for each path through the kernels.
inline std::vector<Case> casesOfEveryRule() {
  const Potential gaussian = Potential::gaussian();
  constexpr Size flat{203, 130};
  constexpr Size volume{70, 21, 13};
  Rule forced;
  forced.acceleration.x = 1e-4;
  const auto inVolume = [](RuleKind kind, double viscosityRatio = 1) {
    Rule rule{kind, usesPotential(kind) ? 20.0 : 0, Charge::Color, Potential::gaussian(1, 3)};
    rule.acceleration = {1e-3, 0, -1e-3};
    rule.viscosityRatio = viscosityRatio;
    rule.sweeps = 1;
    return rule;
  };
  return {
      {"RothmanKeller", {}, flat},
      {"Porous", forced, flat, 0, Fluids::Two, Pattern::Mixed, true},
      {"ChanLiang", {RuleKind::RothmanKeller, 3}, flat},
      {"Uniform", {RuleKind::Uniform}, flat, 0, Fluids::One},
      {"FhpIII", {RuleKind::FhpIII}, flat, 0, Fluids::One},
      {"FhpII/TwoFluids", {RuleKind::FhpII}, flat},
      {"OrderOne", {RuleKind::FluxField, 20}, flat},
      {"OrderThree", {RuleKind::FluxField, 20, Charge::Color, gaussian, 3}, flat},
      {"Exact", {RuleKind::ExactPotential, 50}, flat},
      {"Metropolis",
       {RuleKind::ExactPotential, 20, Charge::Color, gaussian, 1, Sampler::Metropolis, 2, 0.5},
       flat},
      {"Mass", {RuleKind::ExactPotential, 0.3, Charge::Mass}, flat},
      {"RestParticles", {RuleKind::ExactPotential, 1, Charge::RestParticles}, flat},
      {"FCHC/PairExchange", inVolume(RuleKind::PairExchange), volume, 0, Fluids::One},
      {"FCHC/Uniform", inVolume(RuleKind::Uniform), volume, 0, Fluids::One},
      {"FCHC/TwoColors", inVolume(RuleKind::PairExchange), volume, 0, Fluids::Two, Pattern::Layers},
      {"FCHC/ColoredUniform", inVolume(RuleKind::Uniform), volume},
      {"FCHC/Split", inVolume(RuleKind::SplitCollision, 3), volume, 0, Fluids::Two,
       Pattern::Layers},
      {"FCHC/RothmanKeller", inVolume(RuleKind::RothmanKeller), volume, 0, Fluids::Two,
       Pattern::Layers},
      {"Amphiphilic", amphiphilic(), flat, 0, Fluids::Three, Pattern::Mixed, true},
      {"FCHC/OrderOne", inVolume(RuleKind::FluxField), {20, 8, 8}, 0, Fluids::Two, Pattern::Layers},
      {"FCHC/Exact",
       inVolume(RuleKind::ExactPotential),
       {9, 8, 8},
       0,
       Fluids::Two,
       Pattern::Layers},
  };
}

inline Boundaries everyKindOfSide() {
  return {{{{SideKind::Inlet, 0.7, {0.05, 0}},
            {SideKind::Outlet},
            {SideKind::Moving, 0.7, {0.05, 0}},
            {SideKind::FreeSlip}}}};
}

}  // namespace latticegas
