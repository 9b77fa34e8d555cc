#include <latticegas/Statistics.hpp>
#include <latticegas/Timeline.hpp>

#include "FakeRanks.hpp"
#include "Slabs.hpp"
#include "Volumes.hpp"

namespace latticegas {
namespace {

/// Compares the state and the budget, which the reference counts bounce by bounce.
bool kernelsMatchReference(const State& start, const Rule& rule, int steps) {
  FchcReference reference(start, rule);
  reference.advance(steps);
  const std::vector<Kernel> kernels = availableKernels();
  return std::all_of(kernels.begin(), kernels.end(), [&](Kernel kernel) {
    return advanced(start, steps, rule, kernel) == reference.state();
  });
}

int anyColumns() { return *rc::gen::element(1, 2, 5, 63, 64, 65, 128, 131); }

RC_GTEST_PROP(FchcKernels, MatchTheReferenceWithAnySides, ()) {
  const int columns = anyColumns();
  const Size size{columns, anyFrom(1, columns > 5 ? 9 : 18), anyFrom(1, columns > 5 ? 2 : 5)};
  RC_ASSERT(kernelsMatchReference(anyVolume(size), pushed(anyAcceleration()), 2));
}

RC_GTEST_PROP(FchcKernels, MatchTheReferenceOverSeveralStepsInAPass, ()) {
  // Enough words for several threads, in few sites.
  const Size size = anyFrom(0, 1) == 0 ? Size{2, anyFrom(1, 3), anyFrom(1, 110)}
                                       : Size{1, anyFrom(1, 600), anyFrom(1, 2)};
  RC_ASSERT(kernelsMatchReference(anyVolume(size, SideKind::NoSlip), pushed({0, 0, 0.002}),
                                  anyFrom(1, 5)));
}

TEST(FchcKernels, MatchTheReferenceOnASingleSliceOfManyStrips) {
  State start = makeVolume({2, 5900, 1});
  scatterSolids(start, 0.2);
  EXPECT_TRUE(kernelsMatchReference(start, pushed({0.001, 0, 0}), 5));
}

TEST(FchcKernels, MatchTheReferenceOnSlicesOfSeveralStripsAndWords) {
  State start = makeVolume({131, 90, 3});
  scatterSolids(start, 0.5);
  EXPECT_TRUE(kernelsMatchReference(start, pushed({0, 0.001, 0}), 3));
}

TEST(FchcKernels, MatchTheReferenceForUniform) {
  State start = makeVolume({67, 3, 2}, 0.4);
  scatterSolids(start, 0.6);
  start.info.boundaries[Boundaries::Back].kind = SideKind::FreeSlip;
  start.info.boundaries[Boundaries::Front].kind = SideKind::NoSlip;
  EXPECT_TRUE(kernelsMatchReference(start, pushed({0.01, 0, 0}, RuleKind::Uniform), 2));
}

TEST(FchcKernels, AgreeOverALongRunAndARestart) {
  State start = makeVolume({150, 37, 41});
  scatterSolids(start, 0.3);
  const Rule rule = pushed({1e-4, 0, 1e-3});
  const State expected = advanced(start, 61, rule, Kernel::Portable);
  EXPECT_TRUE(advanced(advanced(start, 22, rule), 39, rule) == expected);
  // Rothman-Keller has nothing to separate.
  Timeline timeline(start, pushed(rule.acceleration, RuleKind::RothmanKeller));
  for (const int step : {30, 70, 5, 61}) {
    timeline.seek(step);
  }
  EXPECT_TRUE(timeline.simulation().state() == expected);
  EXPECT_EQ(timeline.simulation().kernel(), availableKernels().front());
}

State withoutColors(State state) {
  std::transform(state.water.begin(), state.water.end(), state.oil.begin(), state.water.begin(),
                 std::bit_or<>());
  state.oil.clear();
  state.wallCharge.clear();
  state.info.gas = fchcGas;
  for (int side = 0; side < mostSides; ++side) {
    state.info.boundaries[side].oilFraction = 0;
  }
  return state;
}

RC_GTEST_PROP(FchcKernels, MoveTwoFluidsAsOneUnderARuleThatIsBlindToColour, ()) {
  const State start = anyColoredVolume({anyColumns(), anyFrom(1, 9), anyFrom(1, 4)});
  const Rule rule = pushed(anyAcceleration());
  const Kernel kernel = *rc::gen::elementOf(availableKernels());
  RC_ASSERT(withoutColors(advanced(start, 3, rule, kernel)).water ==
            advanced(withoutColors(start), 3, rule).water);
}

RC_GTEST_PROP(FchcKernels, MatchTheReferenceForTheSplitCollision, ()) {
  const int columns = anyColumns();
  const Size size{columns, anyFrom(1, columns > 5 ? 3 : 18), anyFrom(1, 3)};
  Rule rule{RuleKind::SplitCollision};
  rule.tensionFactor = *rc::gen::element(1.0, 1.0, 0.0, 0.1, Rule::maxTensionFactor);
  RC_ASSERT(kernelsMatchReference(anyColoredVolume(size, SideKind::NoSlip), rule, 2));
}

TEST(FchcKernels, MatchTheReferenceForTheSplitCollisionInFullTiles) {
  InitialCondition mixture;
  mixture.density = 0.5;
  State start = makeState({{Lattice::Fchc, Fluids::Two}, {131, 19, 4}, 3}, mixture);
  scatterSolids(start, 0.5);
  EXPECT_TRUE(kernelsMatchReference(start, {RuleKind::SplitCollision}, 2));
}

RC_GTEST_PROP(FchcKernels, AgreeOnTwoFluidsAndKeepTheirBudgets, ()) {
  const Size sizes[] = {{anyColumns(), anyFrom(1, 9), anyFrom(1, 4)},
                        {2, anyFrom(1, 3), anyFrom(1, 110)},
                        {1, anyFrom(1, 900), anyFrom(1, 2)}};
  const State start = anyColoredVolume(sizes[anyFrom(0, 2)], SideKind::OilPlate);
  const Rule rule = anySplitCollision();
  const State end = advanced(start, 3, rule, Kernel::Portable);
  RC_ASSERT(advanced(advanced(start, 1, rule), 2, rule) == end);
  validate(end);
  Moments expected = sumSites(start);
  const Budget& budget = end.info.budget;
  for (int side = 0; side < mostSides; ++side) {
    expected.waterMass += budget.at(Budget::WaterInflow, side);
    expected.oilMass += budget.at(Budget::OilInflow, side);
  }
  for (const auto account : {Budget::OfForce, Budget::OfWalls, Budget::OfOpenSides}) {
    expected.momentum = expected.momentum + budget.impulse(account, Lattice::Fchc);
  }
  const Moments found = sumSites(end);
  RC_ASSERT(found.waterMass == expected.waterMass && found.oilMass == expected.oilMass);
  RC_ASSERT(found.momentum == expected.momentum);
}

RC_GTEST_PROP(FchcKernels, FindTheMovesOfTheLastStep, ()) {
  FchcReference reference(
      anyVolume({anyColumns(), anyFrom(1, 5), anyFrom(1, 3)}, SideKind::FreeSlip), {});
  reference.advance(1);
  RC_ASSERT(measureDisplacements(reference.state()).water == reference.displacement());
}

std::vector<Moments> directSums(const std::vector<State>& states, int blockSize) {
  const Size size = states.front().info.size;
  const Size grid = blockGrid(size, blockSize);
  std::vector<Moments> blocks(grid.siteCount());
  for (const StateView state : states) {
    forAllSites(size, [&](Site site) {
      Moments& block = blocks[grid.indexOf(
          {site.column / blockSize, site.row / blockSize, site.slice / blockSize})];
      ++(state.isSolid(size.indexOf(site)) ? block.solidSites : block.fluidSites);
      const std::uint32_t held = channelsAt(state, site);
      for (int channel = 0; channel < 24; ++channel) {
        if ((held >> channel & 1) != 0) {
          const auto [x, y, z, w] = FchcReference::velocities()[channel];
          SymmetricTensor& t = block.momentumFlux;
          t = {t.xx + x * x, t.yy + y * y, t.xy + x * y, t.zz + z * z, t.yz + y * z, t.xz + x * z};
          block.momentum = block.momentum + Vector{1.0 * x, 1.0 * y, 1.0 * z};
          ++block.waterMass;
        }
      }
    });
  }
  for (Moments& block : blocks) {
    SymmetricTensor& t = block.momentumFlux;
    for (double* part : {&t.xx, &t.yy, &t.xy, &t.zz, &t.yz, &t.xz}) {
      *part /= static_cast<double>(std::max<std::int64_t>(block.fluidSites, 1));
    }
  }
  return blocks;
}

bool sumsMatch(const State& start, int blockSize, int stride, Kernel kernel) {
  Simulation simulation(start, {}, kernel);
  simulation.startSampling(blockSize, stride);
  simulation.advance(2 * stride - 1);
  const std::vector<Moments> found = simulation.finishSums().blocks;
  const std::vector<Moments> expected =
      directSums({start, advanced(start, stride % 2 != 0 ? stride : stride - 1)}, blockSize);
  return std::equal(found.begin(), found.end(), expected.begin(), expected.end(), sameMoments);
}

RC_GTEST_PROP(FchcKernels, SumBlocksAsADirectSumDoes, ()) {
  const State start = anyVolume({anyColumns(), anyFrom(1, 20), anyFrom(1, 11)}, SideKind::NoSlip);
  RC_ASSERT(sumsMatch(start, *rc::gen::element(1, 2, 3, 4, 6, 8, 12, 16, 70, INT32_MAX),
                      anyFrom(1, 3), *rc::gen::elementOf(availableKernels())));
}

TEST(FchcKernels, SumFullSitesOfTallBlocksWithoutOverflow) {
  for (const int blockSize : {8, 1104}) {
    EXPECT_TRUE(sumsMatch(makeVolume({8, 1200, 9}, 1), blockSize, 1, Kernel::Automatic));
  }
}

// Kernels, threads and ranks each put other sites together in a vector.
TEST(FchcKernels, AgreeOnChainsWhicheverSitesShareAVector) {
  InitialCondition thin;
  thin.density = 0.35;
  State start = makeState({{Lattice::Fchc, Fluids::Two}, {21, 16, 17}}, thin);
  for (const RuleKind kind : {RuleKind::RothmanKeller, RuleKind::FluxField,
                              RuleKind::ExactPotential, RuleKind::ExactPotential}) {
    Rule rule{kind, 8, Charge::Color, Potential::gaussian(1, 1)};
    rule.sweeps = 1;
    rule.higherOrderWeight = 0.7;
    Simulation alone(start, rule, Kernel::Portable);
    alone.advance(1);
    const State expected = alone.state();
    EXPECT_FALSE(expected == advanced(start, 1, {RuleKind::PairExchange}));
    int rankCount = 0;
    for (const Kernel kernel : availableKernels()) {
      const auto stepAndCompare = [&](const Ranks& ranks) {
        Simulation shared(slabOf(start, ranks), rule, kernel);
        shared.advance(1);
        EXPECT_TRUE(shared.state() == slabOf(expected, ranks)) << ruleName(kind);
        EXPECT_TRUE(sameReports(shared.lastStep(), alone.lastStep()));
      };
      EXPECT_EQ(onRanks(++rankCount, stepAndCompare).front(), "");
    }
    if (kind == RuleKind::ExactPotential) {
      scatterSolids(start, 0.1);  // Walls have a kernel of their own.
    }
  }
}

}  // namespace
}  // namespace latticegas
