#include <latticegas/Census.hpp>
#include <latticegas/CollisionClasses.hpp>
#include <latticegas/Energy.hpp>
#include <map>

#include "Support.hpp"

namespace latticegas {
namespace {

using testing::Contains;

constexpr Gas sixChannels{Lattice::Hexagonal, Fluids::One};
constexpr Gas sevenChannels{Lattice::HexagonalWithRest, Fluids::One};

/// How often the sites of a lattice full of one state collide into each outcome, by its code.
std::map<int, int> outcomesOf(Gas gas, RuleKind kind, SiteState incoming, Size size) {
  State start(StateInfo{gas, size});
  std::fill(start.water.begin(), start.water.end(), incoming.water);
  std::fill(start.oil.begin(), start.oil.end(), incoming.oil);
  const State outgoing = undoPropagation(advanced(start, 1, {kind}));
  std::map<int, int> counts;
  for (std::size_t site = 0; site < size.siteCount(); ++site) {
    ++counts[StateView(outgoing).at(site).code()];
  }
  return counts;
}

void expectEven(const std::map<int, int>& counts, double total) {
  const double share = 1.0 / static_cast<double>(counts.size());
  for (const auto& [code, count] : counts) {
    EXPECT_NEAR(count, share * total, allowedErrors * std::sqrt(total * share * (1 - share)));
  }
}

/// Counts the states that can change, and checks that each always does, uniformly into the others
/// of its class.
int changingStates(Gas gas, RuleKind kind) {
  int changing = 0;
  for (const CollisionClass& members : collisionClasses(gas, kind)) {
    for (const SiteState state : members) {
      const std::map<int, int> counts = outcomesOf(gas, kind, state, {200, 10});
      for (const SiteState other : members) {
        EXPECT_EQ(counts.count(other.code()) == 1, members.size() == 1 || !(other == state));
        EXPECT_EQ(other.invariants(), state.invariants());
      }
      expectEven(counts, 2000);
      changing += static_cast<int>(counts.count(state.code()) == 0);
    }
  }
  return changing;
}

TEST(Fhp, ChangesFiveTwentyTwoAndSeventySixStates) {
  EXPECT_EQ(changingStates(sixChannels, RuleKind::FhpI), 5);
  EXPECT_EQ(changingStates(sevenChannels, RuleKind::FhpII), 22);
  EXPECT_EQ(changingStates(sevenChannels, RuleKind::FhpIII), 76);
}

TEST(Fhp, ThreeSplitsHeadOnStatesFromTriples) {
  const std::vector<CollisionClass> classes = collisionClasses(sevenChannels, RuleKind::FhpIII);
  EXPECT_THAT(classes, Contains(CollisionClass{{0b0010101}, {0b0101010}}));
  EXPECT_THAT(classes, Contains(CollisionClass{{0b1001001}, {0b1010010}, {0b1100100}}));
  EXPECT_THAT(classes, Contains(CollisionClass{{0b1010101}, {0b1101010}}));
  EXPECT_THAT(classes, Contains(CollisionClass{{0b0011011}, {0b0101101}, {0b0110110}}));
}

TEST(Fhp, ColorsRideAlongWithoutChangingTheFlow) {
  State colored = makeState({{}, {50, 20}});
  scatterSolids(colored, 0.1);
  const auto colorless = [](State state) {
    std::transform(state.water.begin(), state.water.end(), state.oil.begin(), state.water.begin(),
                   std::bit_or<>());
    state.oil.clear();
    state.info.gas.fluids = Fluids::One;
    return state;
  };
  for (const RuleKind kind : {RuleKind::FhpI, RuleKind::FhpII, RuleKind::FhpIII}) {
    const State end = advanced(colored, 100, {kind});
    EXPECT_TRUE(colorless(end) == advanced(colorless(colored), 100, {kind}));
    EXPECT_EQ(takeCensus(end).oilMass(), takeCensus(colored).oilMass());
  }
}

TEST(Fhp, DealsColorsEvenly) {
  const auto counts = outcomesOf({}, RuleKind::FhpIII, {0b0001001, 0b1000000}, {200, 60});
  EXPECT_EQ(counts.size(), 2 * 3);
  expectEven(counts, 200 * 60);
}

TEST(Fhp, SaysWhenTheLatticeDoesNotFit) {
  EXPECT_THAT([] { validate(sixChannels, {RuleKind::FhpIII}); },
              refusesWith("FHP-III", "Hexagonal with rest"));
  EXPECT_THAT(warningsAbout(sevenChannels, {RuleKind::FhpI}),
              testing::ElementsAre(testing::HasSubstr("never moves a rest particle")));
}

}  // namespace
}  // namespace latticegas
