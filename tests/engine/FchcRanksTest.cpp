#include <latticegas/Geometry.hpp>
#include <latticegas/Statistics.hpp>

#include "FakeRanks.hpp"
#include "Slabs.hpp"
#include "Volumes.hpp"

namespace latticegas {
namespace {

/// Describes what differs on any rank. It is empty if nothing does.
std::string differencesOnRanks(const State& start, const Rule& rule, int count, int blockSize,
                               Kernel kernel) {
  constexpr int steps = 7;
  Simulation alone(start, rule);
  alone.advance(steps - 2);
  alone.startAveraging(blockSize);
  alone.advance(2);
  const BlockMoments sums = alone.finishSums();
  const State expected = alone.state();
  const Vector moves = measureDisplacements(expected).water;
  return onRanks(count,
                 [&](const Ranks& ranks) {
                   Simulation shared(slabOf(start, ranks), rule, kernel);
                   shared.advance(steps - 2);
                   shared.startAveraging(blockSize);
                   shared.advance(2);
                   const BlockMoments ours = shared.finishSums();
                   const std::vector<Moments> own =
                       layersOf(sums.blocks, blockGrid(start.info.size, blockSize).slices,
                                blockRowsOf(shared.info().ownSlices(), blockSize));
                   const Vector ourMoves = measureDisplacements(shared.state()).water;
                   if (!(shared.state() == slabOf(expected, ranks) && ourMoves == moves)) {
                     throw Error("state");
                   }
                   if (!sameMoments(ours.whole, sums.whole) ||
                       !std::equal(own.begin(), own.end(), ours.blocks.begin(), ours.blocks.end(),
                                   sameMoments)) {
                     throw Error("sums");
                   }
                 })
      .front();
}

RC_GTEST_PROP(FchcRanks, StepAndSumAsOneDoes, ()) {
  const int count = anyFrom(2, 5);
  // Thick slabs have deep halos.
  const bool isThick = anyFrom(0, 2) == 0;
  const Size size{isThick ? 3 : anyFrom(1, 70), anyFrom(1, isThick ? 4 : 10),
                  isThick ? anyFrom(96 * count, 200 * count) : anyFrom(2 * count, 23)};
  RC_ASSERT(differencesOnRanks(anyVolume(size, isThick ? SideKind::NoSlip : SideKind::Outlet),
                               pushed(anyAcceleration()), count, *rc::gen::element(1, 3, 8, 20),
                               *rc::gen::elementOf(availableKernels())) == "");
}

RC_GTEST_PROP(FchcRanks, StepAndSumTwoFluidsAsOneDoes, ()) {
  const int count = anyFrom(2, 4);
  const Size size{anyFrom(1, 70), anyFrom(1, 6), anyFrom(2 * count, 13)};
  RC_ASSERT(differencesOnRanks(anyColoredVolume(size, SideKind::OilPlate), anySplitCollision(),
                               count, 3, *rc::gen::elementOf(availableKernels())) == "");
}

TEST(FchcRanks, TradeLargeSlicesAndRunUniformAsOneDoes) {
  State start = makeVolume({130, 70, 9});
  scatterSolids(start, 0.7);
  for (const int count : {2, 3, 4}) {
    const Rule rule = pushed({0, 0, 0.01}, count == 3 ? RuleKind::Uniform : RuleKind::PairExchange);
    EXPECT_EQ(differencesOnRanks(start, rule, count, 4, Kernel::Automatic), "");
  }
}

TEST(FchcRanks, MakeTheSameStart) {
  const auto make = [](const Ranks& ranks) {
    State state(StateInfo{fchcGas, {21, 16, 19}, 5, 0, {}, {}, ranks});
    InitialCondition wave;
    wave.pattern = Pattern::ShearWave;
    state.solid.resize(state.info.ownSize().siteCount());
    placeSolids(state.info, {true, Obstacles::DiscPack, 3, {}, 0.4}, state.solid.data());
    fillPores(state.info, wave, false, state.solid.data(), state.buffers());
    return state;
  };
  const State whole = make({});
  EXPECT_THAT(
      onRanks(4, [&](const Ranks& ranks) { EXPECT_TRUE(make(ranks) == slabOf(whole, ranks)); }),
      testing::Each(""));
  EXPECT_THAT(onRanks(10, make).front(),
              testing::HasSubstr("19 slices along z, and 10 ranks need two"));
}

}  // namespace
}  // namespace latticegas
