#include <latticegas/CollisionClasses.hpp>
#include <latticegas/Energy.hpp>
#include <latticegas/FluxField.hpp>
#include <latticegas/Particles.hpp>

#include "FakeRanks.hpp"
#include "Mixtures.hpp"
#include "Slabs.hpp"

namespace latticegas {
namespace {

TEST(Surfactant, HasAClassForEachThreeMassesAndMomentum) {
  std::size_t states = 0;
  std::size_t largest = 0;
  const std::vector<CollisionClass> classes =
      collisionClasses({Lattice::HexagonalWithRest, Fluids::Three});
  for (const CollisionClass& members : classes) {
    states += members.size();
    largest = std::max(largest, members.size());
  }
  EXPECT_EQ(states, 16384U);
  EXPECT_EQ(classes.size(), 1080U);
  EXPECT_EQ(largest, 210U);
}

/// Counts the moments particle by particle.
Moments countedSlowly(const State& state) {
  Moments sums;
  LatticeVector momentum;
  forEachParticle(state, [&](const Particle& one) {
    ++(one.color > 0 ? sums.waterMass : one.color < 0 ? sums.oilMass : sums.surfactantMass);
    momentum += velocity(one.channel);
    const double angle = one.angle * M_PI / 6;
    sums.dipole =
        sums.dipole + Vector{std::cos(angle), std::sin(angle)}.times(one.color == 0 ? 1 : 0);
  });
  sums.momentum = cartesian(momentum);
  return sums;
}

RC_GTEST_PROP(Surfactant, KeepsThreeMassesAndTheMomentumButForItsBudget, ()) {
  const State start = anyMixture(*rc::gen::element(0.02, 0.3, 1.0));
  const State end = advanced(start, anyFrom(1, 6), anyAmphiphilic());
  validate(end);
  Moments expected = countedSlowly(start);
  const Budget& budget = end.info.budget;
  for (int side = 0; side < sideCount; ++side) {
    expected.waterMass += budget.waterInflow[side];
    expected.oilMass += budget.oilInflow[side];
    expected.surfactantMass += budget.surfactantInflow[side];
  }
  const Vector added =
      momentumOf(budget.ofForce) + momentumOf(budget.ofWalls) + momentumOf(budget.ofOpenSides);
  const Moments found = sumSites(end);
  RC_ASSERT(std::tie(found.waterMass, found.oilMass, found.surfactantMass) ==
            std::tie(expected.waterMass, expected.oilMass, expected.surfactantMass));
  RC_ASSERT((expected.momentum + added + found.momentum.times(-1)).length() < 1e-9);
  RC_ASSERT((countedSlowly(end).dipole + found.dipole.times(-1)).length() < 1e-9);
}

RC_GTEST_PROP(Surfactant, WithNoneGivesTheBitsOfOrderOne, ()) {
  const State three = anyMixture(0);
  State two = three;
  two.info.gas.fluids = Fluids::Two;
  two.surfactant.clear();
  two.dipoles.clear();
  Rule rule = anyAmphiphilic();
  rule.couplings.mu = 0;
  const State found = advanced(three, 4, rule);
  rule.kind = RuleKind::FluxField;
  const State expected = advanced(two, 4, rule);
  RC_ASSERT(found.water == expected.water && found.oil == expected.oil);
}

RC_GTEST_PROP(Surfactant, HasTheSameBitsOnAnyKernelAndRanksAndAfterAPause, ()) {
  const int count = anyFrom(1, 6);
  const State start = anyMixture(0.3, 2 * count + 2);
  const Rule rule = anyAmphiphilic();
  Simulation alone(advanced(start, 2, rule, Kernel::Portable), rule, Kernel::Portable);
  alone.startAveraging(5);
  alone.advance(2);
  const Moments whole = alone.finishSums().whole;
  const Kernel kernel = *rc::gen::elementOf(availableKernels());
  RC_ASSERT(
      onRanks(count, [&](const Ranks& ranks) {
        Simulation shared(slabOf(start, ranks), rule, kernel);
        shared.advance(2);
        const auto snapshot = shared.snapshot();
        shared.advance(1);
        shared.restore(*snapshot);
        shared.startAveraging(5);
        shared.advance(2);
        const Moments ours = shared.finishSums().whole;
        const bool hasSameEnergy = shared.lastStep().energyChange == alone.lastStep().energyChange;
        if (!(shared.state() == slabOf(alone.state(), ranks) && ours.dipole == whole.dipole &&
              ours.surfactantMass == whole.surfactantMass && ours.fluidSites == whole.fluidSites &&
              hasSameEnergy == rule.couplings.areReciprocal())) {
          throw Error("differs");
        }
      }).front() == "");
}

TEST(Surfactant, IsPushedAsTheMeanOfWaterAndOil) {
  const State start = makeMixture({128, 128}, 1);
  Rule rule{RuleKind::Uniform};
  rule.waterAcceleration = {0.002, 0};
  rule.oilAcceleration = {0, 0.004};
  const Vector impulse = momentumOf(advanced(start, 10, rule).info.budget.ofForce);
  const double steps = 10.0 * static_cast<double>(sumSites(start).mass());
  EXPECT_NEAR(impulse.x, 0.001 * steps, allowedErrors * std::sqrt(0.002 * steps));
  EXPECT_NEAR(impulse.y, 0.002 * steps, allowedErrors * std::sqrt(0.002 * steps));
}

TEST(Surfactant, StartsWithItsShareInAnyPattern) {
  for (const Pattern pattern :
       {Pattern::Mixed, Pattern::Layers, Pattern::Droplet, Pattern::Droplets}) {
    for (const double share : {0.0, 0.002, 0.1, 0.9, 1.0}) {
      InitialCondition condition;
      condition.pattern = pattern;
      condition.surfactantFraction = share;
      const Moments sums = sumSites(makeState({{{}, Fluids::Three}, {128, 148}}, condition));
      const auto mass = static_cast<double>(sums.mass());
      EXPECT_NEAR(sums.surfactantMass, share * mass,
                  allowedErrors * std::sqrt(share * (1 - share) * mass));
    }
  }
}

TEST(Surfactant, CoatsADropWithItsDipolesOutwards) {
  InitialCondition condition;
  condition.pattern = Pattern::Droplet;
  condition.dropletRadius = 20;
  condition.surfactantFraction = 0.02;
  int count = 0;
  forEachParticle(makeState({{{}, Fluids::Three}, {96, 96}}, condition), [&](const Particle& one) {
    const Vector way = position(one.site) + position({48, 48}).times(-1);
    if (one.color == 0) {
      ++count;
      EXPECT_THAT(way.length(), testing::AllOf(testing::Ge(20), testing::Le(22.5)));
      EXPECT_GT(way.dot(dipoleDirection(one.angle)) / way.length(), 0.96);
    }
  });
  EXPECT_GT(count, 700);
}

TEST(Surfactant, RefusesWhatCannotBe) {
  const State good = makeMixture({4, 4}, 0.5);
  const auto spoilt = [&](const std::function<void(State&)>& spoil,
                          const Rule& rule = amphiphilic()) {
    return [=] {
      State state = good;
      spoil(state);
      return Simulation(state, rule);
    };
  };
  const auto whole = [](State& /*state*/) {};
  EXPECT_THAT(spoilt([](State& s) { s.dipoles[7 * 5 + 2] = 12; }),
              refusesWith("Dipoles is 12", "channel 2", "(1, 1)", "0 to 11"));
  EXPECT_THAT(spoilt([](State& s) { s.water[0] = 0, s.oil[0] = s.surfactant[0] = 4; }),
              refusesWith("Channel 2", "surfactant and oil"));
  EXPECT_THAT(spoilt([](State& s) { s.dipoles.pop_back(); }), refusesWith("16 and 111", "112"));
  EXPECT_THAT(spoilt([](State& s) {
                s = makeState({{}, {4, 4}});
              }),
              refusesWith("Amphiphilic needs surfactant", "Three"));
  EXPECT_THAT(spoilt(whole, {}), refusesWith("Rothman-Keller does not know", "Amphiphilic"));
  EXPECT_THAT(spoilt(whole, amphiphilic(5, {0, 1, NAN})),
              refusesWith("Couplings are (0, 1, nan)", "1000"));
  EXPECT_THAT(spoilt(whole, {RuleKind::Amphiphilic, 5, Charge::Mass}),
              refusesWith("Mass", "Color"));
  EXPECT_THAT(
      spoilt(whole, {RuleKind::Amphiphilic, 5, Charge::Color, Potential::nearestNeighbor()}),
      refusesWith("3 derivatives", "has 1"));
  EXPECT_THAT(
      [] {
        return makeMixture({4, 4}, 0.1, 1, Lattice::Fchc);
      },
      refusesWith("Three", "hexagonal"));
  EXPECT_THAT([] { return makeMixture({4, 4}, 1.5); }, refusesWith("SurfactantFraction is 1.5"));
  EXPECT_THAT([&] { return takeCensus(good); }, refusesWith("surfactant", "sumBlocks"));
  EXPECT_THAT([&] { return potentialEnergy(good, Charge::Color, Potential::gaussian(), {}); },
              refusesWith("0 and 1", "equal"));
  EXPECT_THAT([&] { return FluxField(good, Charge::Color, Potential::gaussian(), 11); },
              refusesWith("Order is 11", "1 to 10"));
}

}  // namespace
}  // namespace latticegas
