#pragma once

#include <latticegas/Geometry.hpp>
#include <latticegas/InitialCondition.hpp>
#include <latticegas/Rule.hpp>
#include <string>
#include <vector>

namespace latticegas {

constexpr Size usualSize{1024, 1024};
constexpr Size largeSize{8192, 8192};

/// The first steps of a run at density 0.7.
struct Case {
  std::string name;
  Rule rule{};
  Size size = usualSize;
  int steps = 100;
  Fluids fluids = Fluids::Two;
  Pattern pattern = Pattern::Mixed;
  bool porous = false;  ///< A pack of water-wet discs.
  int blockSize = 0;    ///< Of an average over every step; 0 for none.

  [[nodiscard]] State start() const {
    InitialCondition condition;
    condition.pattern = pattern;
    State state = makeState({{Lattice::HexagonalWithRest, fluids}, size}, condition);
    if (porous) {
      state.solid.resize(size.siteCount());
      placeSolids(state.info, {false, Obstacles::DiscPack, 16}, state.solid.data());
      emptySolids(size, state.solid.data(), state.buffers());
      state.wallCharge.assign(size.siteCount(), 0.5);
    }
    return state;
  }
};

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
      {"OrderOne/Mixed", {RuleKind::FluxField, 20}, potentialSize},
      {"Exact/Mixed", {RuleKind::ExactPotential, 50}, potentialSize, 20},
  };
}

}  // namespace latticegas
