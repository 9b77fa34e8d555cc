#include <latticegas/Census.hpp>
#include <numeric>

#include "Properties.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

constexpr Lattice seven = Lattice::HexagonalWithRest;

InitialCondition with(Pattern pattern, double density = 0.7) {
  InitialCondition condition;
  condition.pattern = pattern;
  condition.density = density;
  return condition;
}

/// An upper bound on the standard error of a mean velocity component.
double velocityError(const Census& census) {
  return std::sqrt(0.75 * static_cast<double>(census.fluidSites)) /
         static_cast<double>(census.mass());
}

RC_GTEST_PROP(Equilibrium, ReachesTheMomentsOfAnyOccupations, (bool rest)) {
  const Lattice lattice = rest ? seven : Lattice::Hexagonal;
  const auto moments = [](const std::array<double, maxChannelCount>& chances) {
    const double mass = std::accumulate(chances.begin(), chances.end(), 0.0);
    Vector mean;
    for (int channel = 0; channel < 6; ++channel) {
      mean.x += chances[channel] * std::cos(channel * std::acos(0.5)) / mass;
      mean.y += chances[channel] * std::sin(channel * std::acos(0.5)) / mass;
    }
    return std::make_pair(mass, mean);
  };
  std::array<double, maxChannelCount> given{};
  for (int channel = 0; channel < channelCount(lattice); ++channel) {
    given[channel] = *rc::gen::element(1e-4, 0.01, 0.3, 0.5, 0.9, 0.9999);
  }
  const auto [mass, mean] = moments(given);
  const auto [gotMass, gotMean] = moments(equilibrium(lattice, mass / channelCount(lattice), mean));
  RC_ASSERT(std::abs(gotMass - mass) < 1e-9);
  RC_ASSERT(std::hypot(gotMean.x - mean.x, gotMean.y - mean.y) < 1e-9);
}

TEST(Equilibrium, IsLinearInASmallVelocity) {
  const auto chances = equilibrium(seven, 0.3, {1e-4, 0});
  EXPECT_NEAR(chances[0], 0.3 * (1 + 7.0 / 3 * 1e-4), 1e-8);
  EXPECT_NEAR(chances[2], 0.3 * (1 - 7.0 / 6 * 1e-4), 1e-8);
  EXPECT_NEAR(chances[restChannel], 0.3, 1e-8);
}

TEST(Equilibrium, NamesTheTopSpeed) {
  // At d = 0.7 four channels are full and 0.9 of a backward one: (2 - 0.45) / 4.9 = 0.3163.
  EXPECT_NO_THROW(equilibrium(seven, 0.7, {0.316, 0}));
  EXPECT_THAT([] { equilibrium(seven, 0.7, {0.317, 0}); }, refusesWith("0.317", "0.7", "0.3163"));
  EXPECT_THAT([] { equilibrium(seven, 1, {0, 0.01}); }, refusesWith("Density 1"));
  EXPECT_THAT([] { equilibrium(seven, 0, {0, 0.01}); }, refusesWith("Density 0"));
}

TEST(InitialCondition, MixedHasItsDensityColorAndVelocity) {
  InitialCondition condition = with(Pattern::Mixed, 0.4);
  condition.oilFraction = 0.3;
  condition.velocity = {0.2, -0.3};
  for (const Gas gas : allGases) {
    const State state = makeState({gas, {301, 300}}, condition);
    EXPECT_NO_THROW(validate(state));
    const Census census = takeCensus(state);
    const double channels = 301.0 * 300 * channelCount(gas.lattice);
    const auto mass = static_cast<double>(census.mass());
    EXPECT_NEAR(mass / channels, 0.4, allowedErrors * std::sqrt(0.4 * 0.6 / channels));
    EXPECT_NEAR(static_cast<double>(census.oilMass()) / mass, gas.hasOil() ? 0.3 : 0,
                allowedErrors * std::sqrt(0.3 * 0.7 / mass));
    EXPECT_NEAR(census.meanVelocity().x, 0.2, allowedErrors * velocityError(census));
    EXPECT_NEAR(census.meanVelocity().y, -0.3, allowedErrors * velocityError(census));
  }
}

TEST(InitialCondition, LayersLieAlongEitherAxis) {
  InitialCondition condition = with(Pattern::Layers, 1);
  condition.oilFraction = 0.25;
  const std::vector<Channels> alongX = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 127, 127, 127, 127};
  EXPECT_EQ(makeState({{}, {4, 4}}, condition).oil, alongX);
  condition.layersAlong = Axis::Y;
  const std::vector<Channels> alongY = {0, 0, 0, 127, 0, 0, 0, 127, 0, 0, 0, 127, 0, 0, 0, 127};
  EXPECT_EQ(makeState({{}, {4, 4}}, condition).oil, alongY);
}

TEST(InitialCondition, ADropletIsRoundInTruePositions) {
  InitialCondition condition = with(Pattern::Droplet, 1);
  condition.dropletRadius = 20.5;
  const State state = makeState({{}, {60, 64}}, condition);
  for (int row = 0; row < 64; ++row) {
    for (int column = 0; column < 60; ++column) {
      const double distance = std::hypot(column + row % 2 / 2.0 - 30, (row - 32) * std::sqrt(0.75));
      ASSERT_EQ(state.oil[row * 60 + column] != 0, distance < 20.5) << column << ", " << row;
    }
  }
}

TEST(InitialCondition, DropletsDoNotOverlap) {
  InitialCondition condition = with(Pattern::Droplets, 1);
  condition.dropletRadius = 15;
  condition.dropletCount = 20;
  const double sites = static_cast<double>(takeCensus(makeState({}, condition)).oilMass()) / 7;
  const double sitesEach = std::acos(-1) * 15 * 15 / std::sqrt(0.75);
  EXPECT_NEAR(sites / sitesEach, 20, 0.05);
  condition.dropletCount = 200;
  EXPECT_THAT([&] { makeState({}, condition); }, refusesWith("of 200 droplets", "DropletRadius"));
}

TEST(InitialCondition, ShearPatternsHaveTheirProfiles) {
  constexpr int rows = 16;
  for (const Pattern pattern : {Pattern::ShearFlow, Pattern::ShearWave}) {
    InitialCondition condition = with(pattern, 0.3);
    condition.shearSpeed = 0.2;
    condition.velocity = {0.05, 0};
    const State state = makeState({{}, {20'000, rows}}, condition);
    for (int row = 0; row < rows; ++row) {
      const std::size_t start = state.info.size.indexOf({0, row});
      const Census census = takeCensus({{{}, {20'000, 1}}, &state.water[start], &state.oil[start]});
      const double flow = row < rows / 2 ? -1 : 1;
      const double wave = std::sin(2 * std::acos(-1) * row / rows);
      EXPECT_NEAR(census.meanVelocity().x,
                  0.05 + 0.2 * (pattern == Pattern::ShearFlow ? flow : wave),
                  allowedErrors * velocityError(census));
    }
  }
}

TEST(InitialCondition, DependsOnTheSeed) {
  EXPECT_EQ(makeState({{}, {32, 32}, 5}).water, makeState({{}, {32, 32}, 5}).water);
  EXPECT_NE(makeState({{}, {32, 32}, 5}).water, makeState({{}, {32, 32}, 6}).water);
}

}  // namespace
}  // namespace latticegas
