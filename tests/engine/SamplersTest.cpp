#include <latticegas/CollisionClasses.hpp>

#include "Properties.hpp"
#include "Trial.hpp"
#include "hexagonal/kernels/portable/Tiling.hpp"

namespace latticegas {
namespace {

constexpr double trialRange = 1.2;
constexpr double trialCutoff = 3;

/// Three sites that can change, among two that cannot, on a lattice narrower than the potential.
State fewParticles(bool withSolid) {
  State state(StateInfo{{}, {4, 4}});
  setSite(state, {0, 0}, {0b0000001, 0b0001000});
  setSite(state, {1, 0}, {0b1000000, 0b0000100});
  setSite(state, {1, 1}, {0b1001001, 0});
  setSite(state, {3, 2}, {0b1111111, 0});
  setSite(state, {0, 1}, {0, 0b0000011});
  if (withSolid) {
    state.makeSolid({2, 1});
    state.makeSolid({0, 3});
  }
  return state;
}

std::vector<State> jointOutcomes(const State& incoming) {
  std::vector<State> outcomes = {incoming};
  for (const CollisionClass& members : collisionClasses(incoming.info.gas)) {
    for (std::size_t site = 0; site < incoming.water.size(); ++site) {
      if (std::count(members.begin(), members.end(), StateView(incoming).at(site)) == 0) {
        continue;
      }
      for (State outcome : std::exchange(outcomes, {})) {
        for (const SiteState member : members) {
          outcome.water[site] = member.water;
          outcome.oil[site] = member.oil;
          outcomes.push_back(outcome);
        }
      }
    }
  }
  return outcomes;
}

Trial trialOf(const State& incoming, const Rule& rule) {
  return {incoming, rule, jointOutcomes(incoming),
          PairSum::gaussian(trialRange, trialCutoff, rule.charge), 12000};
}

Rule ruleOf(RuleKind kind, Charge charge, double temperature, int order = 1, double weight = 1) {
  Rule rule{kind, temperature, charge, Potential::gaussian(trialRange, trialCutoff), order};
  rule.higherOrderWeight = weight;
  return rule;
}

/// A temperature off by half must fail, or the test would show nothing.
void expectBoltzmann(Rule rule, bool withSolid, int metropolisSweeps = 25) {
  for (const Sampler sampler : {Sampler::HeatBath, Sampler::Metropolis}) {
    rule.sampler = sampler;
    rule.sweeps = sampler == Sampler::HeatBath ? 8 : metropolisSweeps;
    const Trial trial = trialOf(fewParticles(withSolid), rule);
    const char* name = sampler == Sampler::HeatBath ? "heat bath" : "Metropolis";
    std::printf("%s: p = %.3f\n", name, trial.tailAt(rule.temperature));
    EXPECT_GT(trial.tailAt(rule.temperature), allowedTail) << name;
    EXPECT_LT(trial.tailAt(1.5 * rule.temperature), allowedTail) << name;
  }
}

TEST(Samplers, ReachTheExactWeightsOfColor) {
  expectBoltzmann(ruleOf(RuleKind::ExactPotential, Charge::Color, 1.5), false);
}

// Proposals that take no notice of walls are poor beside them, so Metropolis needs longer.
TEST(Samplers, ReachTheExactWeightsBesideSolids) {
  expectBoltzmann(ruleOf(RuleKind::ExactPotential, Charge::Color, 1.5), true, 100);
}

TEST(Samplers, ReachTheExactWeightsOfMass) {
  expectBoltzmann(ruleOf(RuleKind::ExactPotential, Charge::Mass, 0.5), true);
}

TEST(Samplers, ReachTheExactWeightsOfRestParticles) {
  expectBoltzmann(ruleOf(RuleKind::ExactPotential, Charge::RestParticles, 1), true);
}

TEST(Samplers, ReachTheWeightsOfOrderOne) {
  expectBoltzmann(ruleOf(RuleKind::FluxField, Charge::Color, 1), true);
}

TEST(Samplers, ReachTheWeightsOfOrderTwoWithMass) {
  expectBoltzmann(ruleOf(RuleKind::FluxField, Charge::Mass, 0.7, 2), false);
}

TEST(Samplers, ReachTheWeightsOfOrderFiveBesideSolids) {
  expectBoltzmann(ruleOf(RuleKind::FluxField, Charge::Color, 2, 5), true);
}

TEST(Samplers, ReachTheWeightsWithHigherOrdersScaled) {
  expectBoltzmann(ruleOf(RuleKind::ExactPotential, Charge::Color, 1.5, 1, -0.6), true);
  expectBoltzmann(ruleOf(RuleKind::FluxField, Charge::Color, 2, 3, 0.4), false);
}

TEST(Samplers, OrderOneAtZeroTemperatureTakesTheLowest) {
  const Trial trial = trialOf(fewParticles(false), ruleOf(RuleKind::FluxField, Charge::Color, 0));
  EXPECT_LT(trial.highestEnergySeen(), 1e-9);
}

RC_GTEST_PROP(Tiling, VisitsEachSiteOnceAndNeverTwoInReachTogether, (std::int32_t seed)) {
  const Size size{anyFrom(1, 70), 2 * anyFrom(1, 40)};
  const int reach = anyFrom(3, 12);
  const Tiling tiling(size, reach, RandomStream{seed}.block(Purpose::Tiling, 0, 0));
  std::vector<int> visits(size.siteCount());
  int conflicts = 0;
  for (int phase = 0; phase < Tiling::phaseCount; ++phase) {
    std::vector<std::int64_t> owner(size.siteCount(), -1);
    for (std::int64_t tile = 0; tile < tiling.tileCount(phase); ++tile) {
      for (Tiling::Cursor cursor = tiling.begin(phase, tile); !cursor.isDone();) {
        const Site site = tiling.next(cursor);
        ++visits[size.indexOf(site)];
        owner[size.indexOf(site)] = tile;
        for (const LatticeVector y :
             {LatticeVector{2 * reach, 0}, LatticeVector{2 * reach - 1, 1},
              LatticeVector{0, static_cast<int>(reach / rowHeight) / 2 * 2},
              LatticeVector{1, (static_cast<int>(reach / rowHeight) - 1) / 2 * 2 + 1}}) {
          for (const int sign : {-1, 1}) {
            const std::int64_t other = owner[size.indexOf(shifted(size, site, sign * y))];
            conflicts += static_cast<int>(other != -1 && other != tile);
          }
        }
      }
    }
  }
  RC_ASSERT(conflicts == 0);
  RC_ASSERT(visits == std::vector<int>(size.siteCount(), 1));
}

}  // namespace
}  // namespace latticegas
