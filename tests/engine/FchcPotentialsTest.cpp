#include <latticegas/Fchc.hpp>
#include <latticegas/FluxField.hpp>

#include "FakeRanks.hpp"
#include "Slabs.hpp"
#include "Trial.hpp"
#include "Volumes.hpp"

namespace latticegas {
namespace {

constexpr Gas twoInVolume{Lattice::Fchc, Fluids::Two};

State thinMixture(Size size, double solidFraction, int seed = 1) {
  InitialCondition condition;
  condition.density = 0.12;
  State state = makeState({twoInVolume, size, seed}, condition);
  scatterSolids(state, solidFraction);
  for (std::size_t site = 0; site < size.siteCount(); ++site) {
    state.wallCharge.push_back(static_cast<float>(site % 7) - 3);
  }
  return state;
}

TEST(FchcSeries, EqualsTheTaylorSeriesOfThePairSumOrderByOrder) {
  for (const auto& [solidFraction, charge] : {std::pair{0.0, Charge::Mass}, {0.4, Charge::Color}}) {
    const State state = thinMixture({4, 3, 3}, solidFraction);
    const FluxField series(state, charge, Potential::gaussian(1.5, 3), Potential::maxOrder);
    const std::vector<double> terms =
        PairSum::gaussian(1.5, 3, charge).taylorTerms(undoPropagation(state), Potential::maxOrder);
    for (int order = 1; order <= Potential::maxOrder; ++order) {
      EXPECT_NEAR(series.term(order).total, terms[order], 1e-9) << "order " << order;
      EXPECT_GT(std::abs(terms[order]), 1e-4);
    }
  }
}

TEST(FchcSeries, OfAFormulaEqualsItsTaylorSeries) {
  const PairSum rational{[](std::complex<double> r2) { return -1.0 / (1.0 + r2 / 25.0); }, 2.5};
  const Potential formula =
      Potential::fromFunction([&](double r) { return rational.phi(r * r).real(); }, 5, 2.5);
  const State state = thinMixture({3, 4, 2}, 0);
  const FluxField series(state, Charge::Color, formula, 6);
  const std::vector<double> terms = rational.taylorTerms(undoPropagation(state), 6);
  for (int order = 1; order <= 6; ++order) {
    EXPECT_NEAR(series.term(order).total, terms[order], 1e-6) << "order " << order;
  }
}

RC_GTEST_PROP(FchcSeries, AStepChangesTheEnergyAsItDoesThePairSum, (std::int32_t seed)) {
  const State before =
      thinMixture({anyFrom(1, 4), anyFrom(1, 4), anyFrom(1, 3)}, *rc::gen::element(0.0, 0.4), seed);
  const double cutoff = *rc::gen::element(1.0, 1.5, 3.0);
  const Rule rule{*rc::gen::element(RuleKind::FluxField, RuleKind::ExactPotential), 5,
                  *rc::gen::element(Charge::Color, Charge::Mass), Potential::gaussian(1.3, cutoff)};
  Simulation simulation(before, rule);
  simulation.advance(1);
  const State after = simulation.state();
  const PairSum pairs = PairSum::gaussian(1.3, cutoff, rule.charge);
  const double change = pairs.energy(after) - pairs.energy(before);
  const FluxField series(after, rule.charge, rule.potential, 1);
  RC_ASSERT(std::abs(series.deltaVc() - change) < 1e-8);
  RC_ASSERT(series.deltaVn(before) == 0);
  RC_ASSERT(std::abs(simulation.lastStep().energyChange - change) < 1e-8);
  RC_ASSERT(std::abs(pairs.energyOnArrival(undoPropagation(after)) - pairs.energy(after)) < 1e-8);
}

TEST(FchcSeries, TakesAChargedSideForAThickWall) {
  State closed = thinMixture({3, 4, 3}, 0);
  closed.info.boundaries[Boundaries::Back] = {SideKind::NoSlip, 0.5, {}, 0, 5};
  closed.info.boundaries[Boundaries::Front] = {SideKind::NoSlip, 0.5, {}, 0, -2};
  State walled(StateInfo{twoInVolume, {3, 4, 11}});
  std::copy(closed.water.begin(), closed.water.end(), walled.water.begin());
  std::copy(closed.oil.begin(), closed.oil.end(), walled.oil.begin());
  walled.wallCharge.resize(walled.info.size.siteCount());
  forAllSites(walled.info.size, [&](Site site) {
    if (site.slice >= 3) {
      walled.makeSolid(site);
      walled.wallCharge[walled.info.size.indexOf(site)] = site.slice < 7 ? -2 : 5;
    }
  });
  const Potential potential = Potential::gaussian(1, 2);
  const FluxField series(closed, Charge::Color, potential, 3);
  const std::vector<double> terms = PairSum::gaussian(1, 2).taylorTerms(undoPropagation(walled), 3);
  for (int order = 1; order <= 3; ++order) {
    EXPECT_NEAR(series.term(order).total, terms[order], 1e-8);
  }
}

void setVoxel(State& state, Site site, std::uint32_t water, std::uint32_t oil) {
  state.setWater(site, water);
  std::memcpy(&state.oil[sizeof(oil) * state.info.size.indexOf(site)], &oil, sizeof(oil));
}

/// For each of some states, makes all outcomes of a site that the gates and the swaps of colour can
/// reach.
std::vector<State> withOutcomesOf(Site site, const std::vector<State>& states) {
  std::vector<State> outcomes;
  const StateView first = states.front();
  const std::size_t index = first.info.size.indexOf(site);
  const int oilMass = fchc::massOf(first.channelsAt(first.oil, index));
  const auto members = fchc::membersOfClass(RuleKind::PairExchange, first.occupiedAt(index));
  for (State state : states) {
    for (const std::uint32_t member : members) {
      std::uint32_t oil = 0;
      do {
        if (fchc::massOf(oil) == oilMass) {
          setVoxel(state, site, member ^ oil, oil);
          outcomes.push_back(state);
        }
        oil = (oil - member) & member;  // The next subset.
      } while (oil != 0);
    }
  }
  return outcomes;
}

/// Two sites that can change and two that cannot, on a lattice narrower than the potential. A
/// temperature off by half must fail, or the test would show nothing.
void expectWeightsInVolume(Rule rule, bool withSolids) {
  State state(StateInfo{twoInVolume, {4, 3, 3}});
  setVoxel(state, {0, 0, 0}, 1 << 0, 1 << 3);
  // At order 1, a site of one colour collides by Pair exchange, which is no draw from its class.
  const std::uint32_t oil = rule.kind == RuleKind::FluxField && rule.order == 1 ? 1 << 5 : 0;
  setVoxel(state, {1, 0, 0}, (1 << 4 | 1 << 5) ^ oil, oil);
  setVoxel(state, {1, 1, 0}, 0, 1 << 9);
  setVoxel(state, {3, 0, 1}, 1 << 12, 0);
  for (const Site site : {Site{0, 1, 0}, Site{0, 0, 1}, Site{2, 1, 0}}) {
    if (withSolids) {
      state.makeSolid(site);
    }
  }
  rule.potential = Potential::gaussian(1.2, 2.5);
  const Trial trial(state, rule, withOutcomesOf({1, 0, 0}, withOutcomesOf({}, {state})),
                    PairSum::gaussian(1.2, 2.5, rule.charge), 4000);
  EXPECT_GT(trial.tailAt(rule.temperature), allowedTail);
  EXPECT_LT(trial.tailAt(1.5 * rule.temperature), allowedTail);
}

TEST(FchcSamplers, ReachTheExactWeightsOfColor) {
  expectWeightsInVolume({RuleKind::ExactPotential, 0.7}, false);
}

TEST(FchcSamplers, ReachTheExactWeightsOfMassBesideSolids) {
  expectWeightsInVolume({RuleKind::ExactPotential, 0.4, Charge::Mass}, true);
}

TEST(FchcSamplers, ReachTheWeightsOfOrderOne) {
  expectWeightsInVolume({RuleKind::FluxField, 1}, true);
}

TEST(FchcSamplers, ReachTheWeightsOfOrderThreeWithHigherOrdersScaled) {
  Rule rule{RuleKind::FluxField, 1.5};
  rule.order = 3;
  rule.higherOrderWeight = -0.6;
  expectWeightsInVolume(rule, true);
}

// The chain must cross a large class within the default sweeps.
TEST(FchcSamplers, ReachTheWeightsOfACrowdedSite) {
  for (const auto& [water, oil, temperature] :
       {std::tuple{0x3c5a69U, 0U, 2.0}, {0x3c5a69U, 0U, 0.6}, {0x8421U, 0x100008U, 2.0}}) {
    State state(StateInfo{twoInVolume, {4, 4, 4}});
    setVoxel(state, {}, water, oil);
    state.makeSolid({2, 1, 0});
    state.wallCharge.assign(state.solid.size(), 12);
    const Rule rule{RuleKind::ExactPotential, temperature, Charge::Color,
                    Potential::gaussian(1.2, 2.5)};
    const Trial trial(state, rule, withOutcomesOf({}, {state}), PairSum::gaussian(1.2, 2.5), 4000);
    EXPECT_GT(trial.tailAt(temperature), allowedTail) << temperature;
    EXPECT_LT(trial.tailAt(1.5 * temperature), allowedTail);
  }
}

Rule anyRuleInVolume() {
  Rule rule =
      pushed(anyAcceleration(), *rc::gen::element(RuleKind::FluxField, RuleKind::ExactPotential));
  rule.temperature = *rc::gen::element(0.0, 10.0, 1e300);
  rule.charge = *rc::gen::element(Charge::Color, Charge::Color, Charge::Mass);
  rule.potential = Potential::gaussian(1, *rc::gen::element(1, 2));
  rule.order = anyFrom(1, 2);
  rule.sweeps = anyFrom(1, 2);
  rule.higherOrderWeight = *rc::gen::element(1.0, 0.5, -1000.0);
  return rule;
}

RC_GTEST_PROP(FchcPotentials, KeepTheBudgetAndTheirBitsOnAnyKernelAndRanks, ()) {
  const State start =
      anyColoredVolume({anyFrom(1, 4), anyFrom(1, 2), anyFrom(16, 33)}, SideKind::OilPlate);
  const Rule rule = anyRuleInVolume();
  Simulation alone(start, rule, Kernel::Portable);
  alone.advance(2);
  const State expected = alone.state();
  Moments sums = sumSites(start);
  for (int side = 0; side < mostSides; ++side) {
    sums.waterMass += expected.info.budget.at(Budget::WaterInflow, side);
    sums.oilMass += expected.info.budget.at(Budget::OilInflow, side);
  }
  for (const auto account : {Budget::OfForce, Budget::OfWalls, Budget::OfOpenSides}) {
    sums.momentum = sums.momentum + expected.info.budget.impulse(account, Lattice::Fchc);
  }
  const Moments found = sumSites(expected);
  RC_ASSERT(found.waterMass == sums.waterMass && found.oilMass == sums.oilMass &&
            found.momentum == sums.momentum);

  const Kernel kernel = *rc::gen::elementOf(availableKernels());
  const double term = FluxField(expected, rule.charge, rule.potential, 2).term(2).total;
  RC_ASSERT(onRanks(anyFrom(2, 5), [&](const Ranks& ranks) {
              Simulation shared(slabOf(start, ranks), rule, kernel);
              shared.advance(2);
              const double ours =
                  FluxField(shared.state(), rule.charge, rule.potential, 2).term(2).total;
              if (!(shared.state() == slabOf(expected, ranks)) ||
                  !sameReports(shared.lastStep(), alone.lastStep()) || ours != term) {
                throw Error("differs");
              }
            }).front() == "");
}

// With one hole, mass and momentum fix the state of a site. With two, a gate can move them.
TEST(FchcPotentials, CountOnlyTheMovesThatWouldChangeASite) {
  const auto rateWith = [](std::uint32_t channels, double temperature) {
    State state(StateInfo{twoInVolume, {6, 6, 6}});
    forAllSites(state.info.size, [&](Site site) { state.setWater(site, channels); });
    Simulation simulation(
        state, {RuleKind::ExactPotential, temperature, Charge::Mass, Potential::gaussian(1, 3)});
    simulation.advance(1);
    return simulation.lastStep().acceptanceRate;
  };
  EXPECT_TRUE(std::isnan(rateWith(0xfffffe, 1)));
  EXPECT_EQ(rateWith(0xfffff6, 1e300), 1);
  EXPECT_LT(rateWith(0xfffff6, 0.01), 0.9);
}

TEST(FchcPotentials, RefuseWhatWouldTakeTooLong) {
  const State state = thinMixture({4, 4, 4}, 0);
  const auto run = [&](RuleKind kind, double cutoff, int order, Charge charge = Charge::Color) {
    return [=] {
      return Simulation(state, {kind, 1, charge, Potential::gaussian(2, cutoff), order});
    };
  };
  EXPECT_THAT(run(RuleKind::ExactPotential, 25, 1), refusesWith("Cutoff is 25", "24", "volume"));
  EXPECT_THAT(run(RuleKind::ExactPotential, 17, 1), refusesWith("Cutoff is 17", "at most 16"));
  EXPECT_THAT(run(RuleKind::FluxField, 11, 2), refusesWith("Cutoff is 11", "at most 10", "Exact"));
  EXPECT_THAT(run(RuleKind::FluxField, 3, 1, Charge::RestParticles), refusesWith("FCHC has none"));
  const State large(StateInfo{twoInVolume, {64, 64, 64}});
  EXPECT_THAT([&] { return FluxField(large, Charge::Color, Potential::gaussian(4, 12), 8); },
              refusesWith("Order 8", "64 x 64 x 64", "the limit is", "Use Order 5"));
}

}  // namespace
}  // namespace latticegas
