#include <latticegas/Census.hpp>
#include <latticegas/Timeline.hpp>

#include "FlatInterface.hpp"
#include "PairSum.hpp"
#include "Properties.hpp"
#include "Support.hpp"
#include "core/potentials/Boltzmann.hpp"

namespace latticegas {
namespace {

State mixtureWithSolids() {
  State start = makeState({{}, {45, 40}});
  scatterSolids(start, 0.05);
  return start;
}

TEST(FirstOrder, WithNearestNeighborsIsRothmanKeller) {
  const State start = mixtureWithSolids();
  for (const double temperature : {0.0, 3.0}) {
    const Rule rule{RuleKind::FluxField, 2 * temperature, Charge::Color,
                    Potential::nearestNeighbor().times(2)};
    EXPECT_TRUE(advanced(start, 50, rule) ==
                advanced(start, 50, {RuleKind::RothmanKeller, temperature}));
  }
}

// The engine does not know this potential for Rothman-Keller's, and takes its general kernel.
TEST(FirstOrder, WithAnyKernelEqualToYIsRothmanKeller) {
  const State start = mixtureWithSolids();
  const Rule rule{RuleKind::FluxField, 0, Charge::Color,
                  Potential::fromFunction([](double r) { return r * r / 2; }, 1, 1)};
  EXPECT_TRUE(advanced(start, 50, rule) == advanced(start, 50));
}

TEST(FirstOrder, DiscriminatesNothingWithMassWhereOrderTwoDoes) {
  const State start = mixtureWithSolids();
  const State uniform = advanced(start, 20, {RuleKind::Uniform});
  Rule rule{RuleKind::FluxField, 0, Charge::Mass};
  EXPECT_TRUE(advanced(start, 20, rule) == uniform);

  rule.order = 2;
  const auto energyChangeAt = [&](double temperature) {
    rule.temperature = temperature;
    return overSeeds(8, [&](int seed) {
      Simulation simulation(makeState({{}, {32, 32}, seed}), rule);
      simulation.advance(1);
      return simulation.lastStep().energyChange;
    });
  };
  const Estimate cold = energyChangeAt(0);
  const Estimate hot = energyChangeAt(HUGE_VAL);
  EXPECT_GT(hot.mean - cold.mean, allowedErrors * std::hypot(hot.error, cold.error));
}

TEST(FirstOrder, IsWhatAWeightOfZeroLeaves) {
  const State start = mixtureWithSolids();
  Rule exact{RuleKind::ExactPotential, 20};
  exact.higherOrderWeight = 0;
  EXPECT_TRUE(advanced(start, 5, exact) == advanced(start, 5, {RuleKind::FluxField, 20}));
}

RC_GTEST_PROP(PotentialRules, ConserveAndReportTheEnergyOfThePairSum, (std::int32_t seed)) {
  State start = makeState({allGases[2 * anyFrom(0, 1)], {anyFrom(1, 8), 2 * anyFrom(1, 4)}, seed});
  const bool withSolids = anyFrom(0, 1) == 1;
  scatterSolids(start, withSolids ? 0.2 : 0);
  const double range = anyFrom(5, 20) / 10.0;
  const Rule rule{*rc::gen::element(RuleKind::FluxField, RuleKind::ExactPotential),
                  *rc::gen::element(0.0, 1e-3, 20.0, HUGE_VAL),
                  static_cast<Charge>(anyFrom(0, 2)),
                  Potential::gaussian(range, 4),
                  anyFrom(1, Potential::maxOrder),
                  static_cast<Sampler>(anyFrom(0, 1)),
                  anyFrom(1, 3),
                  *rc::gen::element(1.0, 0.3, -1000.0)};
  Simulation simulation(start, rule);
  simulation.advance(3);
  const State before = advanced(start, 2, rule);
  const State after = simulation.state();
  validate(after);
  RC_ASSERT(takeCensus(after).waterMass() == takeCensus(start).waterMass());
  RC_ASSERT(takeCensus(after).oilMass() == takeCensus(start).oilMass());
  RC_ASSERT(withSolids || takeCensus(after).momentum().x == takeCensus(start).momentum().x);
  RC_ASSERT(withSolids || takeCensus(after).momentum().y == takeCensus(start).momentum().y);
  const PairSum pairs = PairSum::gaussian(range, 4, rule.charge);
  const StepReport report = simulation.lastStep();
  RC_ASSERT(std::abs(report.energyChange - (pairs.energy(after) - pairs.energy(before))) < 1e-9);
  RC_ASSERT(std::isnan(report.acceptanceRate) ||
            (report.acceptanceRate >= 0 && report.acceptanceRate <= 1));
}

TEST(PotentialRules, MetropolisAcceptsMoreWhenHot) {
  const auto rateAt = [](double temperature) {
    Rule rule{RuleKind::ExactPotential, temperature};
    rule.sampler = Sampler::Metropolis;
    Simulation simulation(mixtureWithSolids(), rule);
    simulation.advance(1);
    return simulation.lastStep().acceptanceRate;
  };
  EXPECT_LT(rateAt(1), rateAt(10));
  EXPECT_LT(rateAt(10), rateAt(100));
  EXPECT_EQ(rateAt(HUGE_VAL), 1);
}

TEST(PotentialRules, ATimelineRemembersEachStepsReport) {
  Timeline timeline(mixtureWithSolids(), {RuleKind::ExactPotential, 20});
  timeline.seek(3);
  const double change = timeline.simulation().lastStep().energyChange;
  timeline.seek(5);
  EXPECT_NE(timeline.simulation().lastStep().energyChange, change);
  timeline.seek(3);
  EXPECT_EQ(timeline.simulation().lastStep().energyChange, change);
  timeline.seek(0);
  EXPECT_TRUE(std::isnan(timeline.simulation().lastStep().energyChange));
}

TEST(PotentialRules, WarnWhenAHardCoreSwampsTheRest) {
  const auto core = [](double r) { return (r == 0 ? 1e6 : 0) - std::exp(-r * r / 8); };
  const Rule rule{RuleKind::ExactPotential, 20, Charge::Color, Potential::fromFunction(core, 2)};
  EXPECT_THAT(warningsAbout({}, rule), testing::ElementsAre(testing::HasSubstr("rounded")));
  EXPECT_THAT(warningsAbout({}, {RuleKind::ExactPotential, 1}), testing::IsEmpty());
}

RC_GTEST_PROP(Boltzmann, IsTheExponentialAtAnyScale, ()) {
  const double temperature = std::pow(10, anyFrom(-10, 80) / 10.0);
  const auto gap = static_cast<std::int32_t>(temperature * anyFrom(0, 20000) / 1000);
  const double exact = Boltzmann::fullWeight * std::exp(-gap / temperature);
  RC_ASSERT(std::abs(Boltzmann(1, temperature).weight(gap) - exact) < 1e-4 * exact + 1);
}

Rule restParticles(double coupling) {
  Rule rule{RuleKind::ExactPotential, 1 / coupling, Charge::RestParticles,
            Potential::nearestNeighbor()};
  rule.sweeps = 1;
  return rule;
}

State gasAt(double density, Size size, int seed) {
  InitialCondition condition;
  condition.density = density;
  return makeState({{Lattice::HexagonalWithRest, Fluids::One}, size, seed}, condition);
}

/// For each number k of occupied neighbours, the log of the odds of a rest particle, minus log z.
std::array<double, 7> logOdds(double coupling, int seed) {
  constexpr Size size{48, 48};
  Simulation simulation(gasAt(0.2, size, seed), restParticles(coupling));
  simulation.advance(150);
  std::array<std::array<double, 2>, 7> counts{};
  std::array<double, 2> moving{};
  for (int sample = 0; sample < 100; ++sample) {
    simulation.advance(2);
    const State state = simulation.state();
    for (int index = 0; index < static_cast<int>(size.siteCount()); ++index) {
      const Site site{index % size.columns, index / size.columns};
      int neighbors = 0;
      for (int channel = 0; channel < 6; ++channel) {
        neighbors += state.water[size.indexOf(neighbor(size, site, channel))] >> 6;
        ++moving[state.water[index] >> channel & 1];
      }
      ++counts[neighbors][state.water[index] >> 6];
    }
  }
  std::array<double, 7> odds{};
  for (int k = 0; k < 7; ++k) {
    odds[k] = std::log(counts[k][1] / counts[k][0] * moving[0] / moving[1]);
  }
  return odds;
}

TEST(RestParticles, MeetTheIsingOdds) {
  constexpr double coupling = 0.6;
  std::vector<std::array<double, 7>> runs;
  for (int seed = 1; seed <= 16; ++seed) {
    runs.push_back(logOdds(coupling, seed));
  }
  for (int k = 0; k < 7; ++k) {
    const Estimate odds = overSeeds(16, [&](int seed) { return runs[seed - 1][k]; });
    std::printf("%d neighbours: %.4f +- %.4f\n", k, odds.mean, odds.error);
    EXPECT_LT(odds.error, 0.02);
    EXPECT_NEAR(odds.mean, k * coupling, allowedErrors * odds.error);
  }
}

/// The root mean square of 2 n - 1 for the rest particles in blocks of 8 x 8, half of them filled.
double condensation(double coupling, int steps) {
  const double moving = 1 / (1 + std::exp(3 * coupling));
  const State end =
      advanced(gasAt((6 * moving + 0.5) / 7, {32, 32}, 1), steps, restParticles(coupling));
  const std::vector<Census> blocks = coarseGrain(end, 8);
  double squares = 0;
  for (const Census& block : blocks) {
    squares += std::pow(static_cast<double>(block.water[restChannel]) / 32 - 1, 2);
  }
  return std::sqrt(squares / static_cast<double>(blocks.size()));
}

// The critical coupling is ln 3 = 1.1. Past it few particles move, so all is slow.
TEST(RestParticles, CondensePastTheCriticalPoint) {
  const double above = condensation(0.6, 4000);
  const double below = condensation(1.4, 60000);
  std::printf("order %.3f above, %.3f below\n", above, below);
  EXPECT_LT(above, 0.35);
  EXPECT_GT(below, 0.65);
}

}  // namespace
}  // namespace latticegas
