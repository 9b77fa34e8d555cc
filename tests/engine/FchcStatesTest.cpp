#include <malloc.h>

#include <latticegas/CollisionClasses.hpp>
#include <latticegas/Energy.hpp>
#include <latticegas/Geometry.hpp>
#include <latticegas/Particles.hpp>
#include <numeric>

#include "Volumes.hpp"

namespace latticegas {
namespace {

TEST(FchcStates, ChannelsAreDrawnFromTheEquilibriumOfTheDensityAndVelocity) {
  for (const auto& [density, velocity] :
       {std::pair{0.5, Vector{}}, {0.02, {0.5, 0, -0.3}}, {0.7, {0.1, -0.05, 0.12}}}) {
    const std::vector<double> chances = equilibriumOf(Lattice::Fchc, density, velocity);
    Vector mean;
    for (int channel = 0; channel < 24; ++channel) {
      mean =
          mean + channelVelocities(Lattice::Fchc)[channel].times(chances[channel] / (24 * density));
    }
    EXPECT_LT((mean + velocity.times(-1)).length(), 1e-9);
    EXPECT_NEAR(std::accumulate(chances.begin(), chances.end(), 0.0), 24 * density, 1e-9);

    const State state = makeVolume({50, 30, 20}, density, velocity);
    const auto sites = static_cast<double>(state.info.size.siteCount());
    std::vector<int> counts(24);
    forEachParticle(state, [&](const Particle& particle) { ++counts[particle.channel]; });
    double statistic = 0;
    for (int channel = 0; channel < 24; ++channel) {
      const double p = chances[channel];
      statistic += std::pow(counts[channel] - sites * p, 2) / (sites * p * (1 - p));
    }
    EXPECT_GT(chiSquaredTail(statistic, 24), allowedTail);
  }
  EXPECT_EQ(sumSites(makeVolume({3, 2, 1}, 1)).mass(), 6 * 24);
  EXPECT_EQ(sumSites(makeVolume({3, 2, 1}, 0)).mass(), 0);
}

State withObstacles(Size size, const Geometry& geometry) {
  State state = makeVolume(size);
  state.solid.resize(size.siteCount());
  placeSolids(state.info, geometry, state.solid.data());
  emptySolidsOf(state.info, state.solid.data(), state.buffers());
  return state;
}

TEST(FchcStates, ObstaclesAreSpheresAndInOneSliceDiscs) {
  for (const int slices : {1, 30}) {
    const State state =
        withObstacles({40, 32, slices}, {false, Obstacles::Cylinder, 9.5, {0.1, 0.5}});
    forAllSites(state.info.size, [&](Site site) {
      const int depth = site.slice - slices / 2;
      const Vector fromCenter{std::remainder(site.column - 4, 40), site.row - 16.0, 1.0 * depth};
      EXPECT_EQ(state.solid[state.info.size.indexOf(site)], fromCenter.length() <= 9.5 ? 2 : 0);
    });
  }
}

TEST(FchcStates, APackStopsWithinOneSphereOfItsPorosity) {
  for (const double porosity : {0.05, 0.3, 0.99, 1.0}) {
    const State state = withObstacles({40, 40, 40}, {false, Obstacles::DiscPack, 4, {}, porosity});
    const double found = 1 - sumSites(state).solidFraction();
    EXPECT_LE(found, porosity + 1e-12);
    EXPECT_GT(found, porosity - 257.0 / 64'000);
  }
}

std::size_t heapBytes() { return mallinfo2().uordblks + mallinfo2().hblkhd; }

TEST(FchcStates, TheEngineHoldsLittleMoreThanThreeBytesASite) {
  const State start = makeVolume({256, 256, 4});
  const double perSite = 1.0 / static_cast<double>(start.info.size.siteCount());
  const std::size_t before = heapBytes();
  Simulation simulation(start, pushed({1e-3}));
  simulation.advance(2);
  const auto held = static_cast<double>(heapBytes() - before);
  EXPECT_GE(static_cast<double>(simulation.snapshotBytes()) * perSite, 3);
  EXPECT_LE(static_cast<double>(simulation.snapshotBytes()) * perSite, 3.1);
  EXPECT_LE(held * perSite, 4);
}

TEST(FchcStates, BadOnesAreRefusedWithARemedy) {
  const State good = makeVolume({5, 4, 3});
  State high = good;
  high.setWater({1, 2, 2}, 1U << 24);
  EXPECT_THAT([&] { Simulation{high}; },
              refusesWith("Site (1, 2, 2)", "channel 24", "0 to 23", "Clear"));
  State buried = good;
  buried.makeSolid({4, 0, 1});
  buried.setWater({4, 0, 1}, 2);
  EXPECT_THAT([&] { Simulation{buried}; },
              refusesWith("Site (4, 0, 1) is solid", "Set the channels"));
  EXPECT_THAT([&] { buried.makeSolid({0, 0, 3}); }, refusesWith("(0, 0, 3)", "(4, 3, 2)"));
  EXPECT_THAT([] { makeState({{}, {4, 4, 2}}); }, refusesWith("2 planes", "FCHC"));
  EXPECT_THAT(
      [] {
        makeVolume({20'000, 20'000, 20'000});
      },
      refusesWith("20000 x 20000 x 20000", "MiB", "smaller Size"));
  EXPECT_THAT(
      [] {
        makeVolume({maxSideLength, maxSideLength, maxSideLength});
      },
      refusesWith("smaller Size"));
  EXPECT_THAT(
      [] {
        makeVolume({2, 2, 2}, 0.5, {0, 0, 0.5});
      },
      refusesWith("(0, 0, 0.5)", "below 0.5"));
  EXPECT_THAT([&] { Simulation(good, {RuleKind::FhpIII}); },
              refusesWith("FHP-III", "Pair exchange"));
  EXPECT_THAT([] { validate(Gas{}, Rule{RuleKind::PairExchange}); },
              refusesWith("needs the lattice FCHC"));
  EXPECT_THAT(
      [] {
        validate(Gas{}, pushed({0, 0, 1e-3}, {}));
      },
      refusesWith("Acceleration", "z component"));
  Boundaries deep;
  deep[Boundaries::Back].kind = deep[Boundaries::Front].kind = SideKind::Outlet;
  EXPECT_THAT([&] { validate(deep, Gas{}, {4, 4}); }, refusesWith("Back", "flat"));
  EXPECT_THAT([&] { validate(deep, fchcGas, {4, 4, 3}); }, refusesWith("Back", "at least 4"));
}

TEST(FchcStates, WhatIsForFlatLatticesRefusesThem) {
  const State state = makeVolume({6, 4, 1});
  EXPECT_THAT([&] { takeCensus(state); }, refusesWith("Census", "sumSites"));
  EXPECT_THAT([&] { (void)Simulation(state).coarseGrain(2); }, refusesWith("Census", "sumBlocks"));
  EXPECT_THAT([] { equilibrium(Lattice::Fchc, 0.5, {}); }, refusesWith("equilibriumOf"));
  EXPECT_THAT([] { collisionClasses(fchcGas); }, refusesWith("listClasses"));
}

}  // namespace
}  // namespace latticegas
