#include <latticegas/Census.hpp>
#include <latticegas/Energy.hpp>
#include <latticegas/Statistics.hpp>
#include <numeric>

#include "FlatInterface.hpp"
#include "PairSum.hpp"
#include "Properties.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

std::vector<std::string> flowWarnings(const State& state) {
  return warningsAbout(state.info, machNumber(state), {});
}

Side anySide(bool facesX, Gas gas) {
  Side side{static_cast<SideKind>(anyFrom(1, 5)), anyFrom(2, 7) / 10.0};
  (facesX ? side.velocity.y : side.velocity.x) = anyFrom(-2, 2) / 20.0;
  side.oilFraction = gas.hasOil() ? anyFrom(0, 2) / 2.0 : 0;
  side.charge = anyFrom(-14, 14) / 2.0;
  return side;
}

/// A run with random sides, solids, wettability, force and rule.
std::pair<State, Rule> anyDrivenRun(std::int32_t seed) {
  StateInfo info{allGases[2 * anyFrom(0, 1)], {anyFrom(4, 70), 2 * anyFrom(2, 8)}, seed};
  for (const int first : {Boundaries::Left, Boundaries::Bottom}) {
    if (anyFrom(0, 3) > 0) {
      info.boundaries[first] = anySide(first == Boundaries::Left, info.gas);
      info.boundaries[first + 1] = anySide(first == Boundaries::Left, info.gas);
    }
  }
  info.size.rows += info.boundaries.periodicInY() ? 0 : anyFrom(0, 1);
  State state = makeState(info);
  scatterSolids(state, 0.1);
  state.wallCharge.assign(state.solid.size(), static_cast<float>(anyFrom(-20, 20)) / 3);
  Rule rule{static_cast<RuleKind>(anyFrom(0, 6)), 5.0 * anyFrom(0, 1),
            static_cast<Charge>(anyFrom(0, 2)), Potential::gaussian(1), anyFrom(1, 2)};
  rule.acceleration = {anyFrom(-2, 2) / 100.0, anyFrom(-2, 2) / 100.0};
  rule.oilAcceleration = {0, anyFrom(0, 1) / 50.0};
  return {state, rule};
}

RC_GTEST_PROP(Budgets, CloseExactly, (std::int32_t seed)) {
  const auto [start, rule] = anyDrivenRun(seed);
  const State end = advanced(start, 12, rule);
  validate(end);
  const Census before = takeCensus(start);
  const Census after = takeCensus(end);
  const Budget& budget = end.info.budget;
  const auto total = [](const auto& sides) { return std::reduce(sides.begin(), sides.end()); };
  RC_ASSERT(after.waterMass() - before.waterMass() == total(budget.waterInflow));
  RC_ASSERT(after.oilMass() - before.oilMass() == total(budget.oilInflow));
  const Vector expected = before.momentum() + momentumOf(budget.ofForce) +
                          momentumOf(budget.ofWalls) + momentumOf(budget.ofOpenSides);
  RC_ASSERT(std::hypot(after.momentum().x - expected.x, after.momentum().y - expected.y) < 1e-6);
}

RC_GTEST_PROP(Kernels, AgreeAndResumeOnAnyDrivenRun, (std::int32_t seed)) {
  const auto [start, rule] = anyDrivenRun(seed);
  const State expected = advanced(start, 6, rule, Kernel::Portable);
  for (const Kernel kernel : availableKernels()) {
    RC_ASSERT(static_cast<bool>(advanced(advanced(start, 2, rule), 4, rule, kernel) == expected));
  }
}

StateInfo boxed(Size size, SideKind kind) {
  StateInfo info{{}, size};
  info.boundaries.fill({kind});
  return info;
}

TEST(Sides, ThatSlipTakeNoMomentumAlongThemselves) {
  for (const int first : {Boundaries::Left, Boundaries::Bottom}) {
    StateInfo info{{}, {21, 20}};
    info.boundaries[first].kind = info.boundaries[first + 1].kind = SideKind::FreeSlip;
    const Budget budget = advanced(makeState(info), 500).info.budget;
    EXPECT_EQ(budget.ofWalls[first == Boundaries::Left ? 1 : 0], 0);
    EXPECT_NE(budget.ofWalls[first == Boundaries::Left ? 0 : 1], 0);
  }
}

TEST(Sides, HideTheFarSideFromALongPotential) {
  State state(boxed({12, 13}, SideKind::NoSlip));
  for (const Site corner : {Site{0, 0}, Site{11, 0}, Site{0, 12}, Site{11, 12}}) {
    setSite(state, corner, {1 << restChannel, 0});
  }
  EXPECT_EQ(potentialEnergy(state, Charge::Color, Potential::gaussian(3)), 4 * -0.5);
}

TEST(Sides, AnInletFillsAChannelWithItsFlow) {
  for (const bool alongX : {true, false}) {
    StateInfo info = boxed({120, 120}, SideKind::FreeSlip);
    const Vector flow = alongX ? Vector{0.1, 0} : Vector{0, 0.1};
    info.boundaries[alongX ? Boundaries::Left : Boundaries::Bottom] = {SideKind::Inlet, 0.6, flow,
                                                                       1};
    info.boundaries[alongX ? Boundaries::Right : Boundaries::Top] = {SideKind::Outlet, 0.6};
    InitialCondition water;
    water.oilFraction = 0;
    Simulation simulation(makeState(info, water));
    simulation.advance(4000);
    const Census mean = timeMean(simulation, 400, 10, 120).front();
    std::printf("density %.4f, velocity %.4f %.4f, order %.4f\n", mean.density() / 7,
                mean.meanVelocity().x, mean.meanVelocity().y, mean.orderParameter());
    EXPECT_NEAR(mean.density() / 7, 0.6, 0.006);
    EXPECT_NEAR(mean.meanVelocity().x, flow.x, 0.005);
    EXPECT_NEAR(mean.meanVelocity().y, flow.y, 0.005);
    EXPECT_LT(mean.orderParameter(), -0.999);  // A few particles stay dissolved.
  }
}

TEST(Force, GivesEachParticleItsOwnFluidsAcceleration) {
  for (const Gas gas : {allGases[0], allGases[1]}) {
    for (const double density : {0.1, 0.7}) {
      InitialCondition mixture;
      mixture.density = density;
      mixture.oilFraction = 0.25;
      const State start = makeState({gas, {300, 200}}, mixture);
      Rule rule{RuleKind::Uniform};
      rule.acceleration = {1e-3, 0};
      rule.waterAcceleration = {-2e-3, 1e-3};
      rule.oilAcceleration = {0, -2e-3};
      const State end = advanced(start, 100, rule);
      const auto water = static_cast<double>(100 * takeCensus(start).waterMass());
      const auto oil = static_cast<double>(100 * takeCensus(start).oilMass());
      const double error = std::sqrt(end.info.budget.kicksGivenAndLost[0]);
      const Vector gain = momentumOf(end.info.budget.ofForce);
      EXPECT_NEAR(gain.x, -1e-3 * water + 1e-3 * oil, allowedErrors * error);
      EXPECT_NEAR(gain.y, 1e-3 * water - 2e-3 * oil, allowedErrors * error);
      EXPECT_THAT(flowWarnings(end), testing::IsEmpty());
    }
  }
}

TEST(Force, WarnsOfSpeedAndThenOfSaturation) {
  using testing::ElementsAre, testing::HasSubstr;
  Rule rule;
  rule.acceleration = {0.01, 0};
  const State start = makeState({{}, {64, 64}});
  EXPECT_THAT(flowWarnings(advanced(start, 18, rule)), testing::IsEmpty());
  EXPECT_THAT(flowWarnings(advanced(start, 23, rule)), ElementsAre(HasSubstr("Mach")));
  EXPECT_THAT(flowWarnings(advanced(start, 60, rule)),
              ElementsAre(HasSubstr("Mach"), HasSubstr("saturates")));
}

TEST(WallCharge, CountsInTheEnergyAsAnyOtherCharge) {
  State charged(StateInfo{{}, {8, 8}});
  setSite(charged, {2, 3}, {0b101, 0});
  State twin = charged;
  setSite(twin, {4, 4}, {0, 0b111});
  charged.makeSolid({4, 4});
  charged.wallCharge.assign(64, -3);
  EXPECT_NEAR(potentialEnergy(charged, Charge::Color, Potential::gaussian(2)),
              PairSum::gaussian(2, 6).energy(twin), 1e-12);
}

TEST(WallCharge, DrawsItsOwnColorWithEveryRuleThatFeelsColor) {
  Rule series{RuleKind::FluxField, 5, Charge::Color, Potential::gaussian(1), 2};
  Rule first = series;
  first.order = 1;
  for (const Rule& rule : {Rule{}, first, series,
                           Rule{RuleKind::ExactPotential, 5, Charge::Color, series.potential}}) {
    const Estimate contrast = overSeeds(12, [&](int seed) {
      StateInfo info = boxed({40, 16}, SideKind::NoSlip);
      info.seed = seed;
      info.boundaries[Boundaries::Bottom].charge = 5.5;
      info.boundaries[Boundaries::Top].charge = -5.5;
      const State end = advanced(makeState(info), 100, rule);
      return censusOfRow(end, 0).orderParameter() - censusOfRow(end, 15).orderParameter();
    });
    EXPECT_GT(contrast.mean, allowedErrors * contrast.error);
  }
}

TEST(Sides, AreRefusedWhenTheyMakeNoSense) {
  const auto withLeft = [](Side side) {
    StateInfo info = boxed({8, 7}, SideKind::NoSlip);
    info.boundaries[Boundaries::Left] = side;
    return [info] { makeState(info); };
  };
  EXPECT_NO_THROW(withLeft({SideKind::FreeSlip})());
  EXPECT_THAT(withLeft({}), refusesWith("Left is periodic and Right is not"));
  EXPECT_THAT(withLeft({SideKind::Inlet, 0.7, {0.5, 0}}), refusesWith("Left", "0.5", "carry"));
  EXPECT_THAT(withLeft({SideKind::Outlet, 2}), refusesWith("Left", "Density is 2"));
  EXPECT_THAT(withLeft({SideKind::Moving, 0.7, {0.1, 0}}), refusesWith("0.1 across"));
  EXPECT_THAT(withLeft({SideKind::NoSlip, 0.7, {}, 0, 8}), refusesWith("charge is 8", "-7 to 7"));
}

}  // namespace
}  // namespace latticegas
