#include <latticegas/Census.hpp>

#include "Support.hpp"

namespace latticegas {
namespace {

TEST(Conservation, HoldsExactlyForTenThousandSteps) {
  InitialCondition moving;
  moving.velocity = {0.1, -0.05};
  for (const Gas gas : allGases) {
    for (const Rule& rule : {Rule{}, Rule{RuleKind::RothmanKeller, 3}, Rule{RuleKind::Uniform}}) {
      for (const Kernel kernel : availableKernels()) {
        const Size size = kernel == Kernel::Portable ? Size{17, 10} : Size{75, 40};
        const State start = makeState({gas, size}, moving);
        const Census before = takeCensus(start);
        Simulation simulation(start, rule, kernel);
        // An odd stride, so that an error which alternates in sign shows too.
        for (int check = 0; check < 16; ++check) {
          simulation.advance(625);
          const Census after = takeCensus(simulation.state());
          ASSERT_EQ(after.waterMass(), before.waterMass());
          ASSERT_EQ(after.oilMass(), before.oilMass());
          ASSERT_EQ(after.momentum().x, before.momentum().x);
          ASSERT_EQ(after.momentum().y, before.momentum().y);
        }
        EXPECT_EQ(simulation.info().step, 10'000);
        EXPECT_NE(simulation.state().water, start.water);
      }
    }
  }
}

TEST(Conservation, SolidsKeepBothMassesAndStayEmpty) {
  State start = makeState({{}, {75, 40}});
  scatterSolids(start, 0.2);
  const State end = advanced(start, 10'000);
  EXPECT_EQ(takeCensus(end).waterMass(), takeCensus(start).waterMass());
  EXPECT_EQ(takeCensus(end).oilMass(), takeCensus(start).oilMass());
  EXPECT_EQ(end.solid, start.solid);
  EXPECT_NO_THROW(validate(end));
}

TEST(Propagation, CarriesALoneParticleAlongItsChannel) {
  const Site expected[] = {{1, 0}, {0, 1}, {4, 1}, {4, 0}, {4, 3}, {0, 3}, {0, 0}};
  for (int channel = 0; channel < maxChannelCount; ++channel) {
    const SiteState particle{0, static_cast<Channels>(1 << channel)};
    State start(StateInfo{{}, {5, 4}});
    setSite(start, {0, 0}, particle);
    State end(StateInfo{{}, {5, 4}, 1, 1});
    setSite(end, expected[channel], particle);
    EXPECT_TRUE(advanced(start, 1) == end) << "channel " << channel;
  }
}

TEST(Propagation, ReversesAParticleHeadedForASolid) {
  const Site ahead[] = {{3, 1}, {3, 2}, {2, 2}, {1, 1}, {2, 0}, {3, 0}};
  for (int channel = 0; channel < movingChannelCount; ++channel) {
    State start(StateInfo{{}, {5, 4}});
    start.makeSolid(ahead[channel]);
    State end = start;
    end.info.step = 1;
    const LatticeVector turn = -2 * velocity(channel);
    end.info.budget.ofWalls = {turn.x, turn.y};
    setSite(start, {2, 1}, {static_cast<Channels>(1 << channel), 0});
    setSite(end, {2, 1}, {static_cast<Channels>(1 << (channel + 3) % 6), 0});
    EXPECT_TRUE(advanced(start, 1) == end) << "channel " << channel;
  }
}

/// The mean of |water - oil| / (water + oil) over blocks.
double segregation(const State& state) {
  const std::vector<Census> blocks = coarseGrain(state, 4);
  double sum = 0;
  for (const Census& block : blocks) {
    sum += std::abs(block.orderParameter());
  }
  return sum / static_cast<double>(blocks.size());
}

TEST(Separation, HappensOnlyWhenColdAndDense) {
  const State dense = makeState({{}, {128, 128}});
  EXPECT_GT(segregation(advanced(dense, 1000)), 0.8);
  EXPECT_LT(segregation(advanced(dense, 1000, {RuleKind::RothmanKeller, 100})), 0.15);
  EXPECT_LT(segregation(advanced(dense, 1000, {RuleKind::Uniform})), 0.15);
}

}  // namespace
}  // namespace latticegas
