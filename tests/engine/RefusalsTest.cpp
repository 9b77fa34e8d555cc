#include <latticegas/Census.hpp>
#include <latticegas/Timeline.hpp>

#include "Support.hpp"

namespace latticegas {
namespace {

const StateInfo small{{}, {8, 6}};

auto making(const StateInfo& info, InitialCondition condition = {}) {
  return [=] { makeState(info, condition); };
}

auto simulating(const State& state, const Rule& rule = {}) {
  return [=] { Simulation(state, rule).advance(1); };
}

TEST(Refusals, BadSizes) {
  EXPECT_THAT(making({{}, {8, 7}}), refusesWith("7 rows", "even", "8 rows"));
  EXPECT_THAT(simulating(State(StateInfo{{}, {8, 7}})), refusesWith("7 rows", "even"));
  EXPECT_THAT(making({{}, {0, 4}}), refusesWith("0 x 4"));
  EXPECT_THAT(making({{}, {4, -2}}), refusesWith("4 x -2"));
  EXPECT_THAT(making({{}, {10'000'000, 10'000'000}}), refusesWith("10000000 x", "memory", "Size"));
}

TEST(Refusals, BadFillings) {
  for (const double bad : {-0.1, 1.5, std::nan("")}) {
    InitialCondition density;
    density.density = bad;
    EXPECT_THAT(making(small, density), refusesWith("Density", "0 to 1"));
    InitialCondition oil;
    oil.oilFraction = bad;
    EXPECT_THAT(making(small, oil), refusesWith("OilFraction", "0 to 1"));
  }
  InitialCondition shear;
  shear.pattern = Pattern::ShearWave;
  shear.shearSpeed = 0.5;
  EXPECT_THAT(making(small, shear), refusesWith("ShearSpeed is 0.5", "0.3163"));
  InitialCondition droplet;
  droplet.pattern = Pattern::Droplet;
  droplet.dropletRadius = 9;
  EXPECT_THAT(making(small, droplet), refusesWith("DropletRadius is 9", "2.5"));
}

TEST(Refusals, ImpossibleSites) {
  State both(small);
  setSite(both, {5, 3}, {0b0110, 0b1100});
  EXPECT_THAT(simulating(both), refusesWith("Channel 2", "(5, 3)", "both"));

  State resting(StateInfo{{Lattice::Hexagonal, Fluids::One}, {8, 6}});
  setSite(resting, {1, 2}, {1 << restChannel, 0});
  EXPECT_THAT(simulating(resting), refusesWith("(1, 2)", "channel 6", "0 to 5"));

  State buried(small);
  buried.makeSolid({7, 5});
  setSite(buried, {7, 5}, {1, 0});
  EXPECT_THAT(simulating(buried), refusesWith("(7, 5)", "solid"));

  State cut(small);
  cut.oil.pop_back();
  EXPECT_THAT(simulating(cut), refusesWith("47", "48 sites"));
}

TEST(Refusals, BadRequests) {
  const State state = makeState(small);
  EXPECT_THAT(simulating(state, {RuleKind::RothmanKeller, -1}), refusesWith("Temperature is -1"));
  EXPECT_THAT([&] { Simulation(state).advance(-3); }, refusesWith("-3 steps"));
  EXPECT_THAT([&] { Simulation(state).restore(makeState({})); }, refusesWith("size, seed"));
  EXPECT_THAT([&] { Timeline(state).seek(-1); }, refusesWith("Step -1"));
  EXPECT_THAT([&] { coarseGrain(state, 0); }, refusesWith("BlockSize is 0"));
}

}  // namespace
}  // namespace latticegas
