#include <latticegas/Census.hpp>
#include <latticegas/Particles.hpp>

#include "Properties.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

TEST(Census, GivesTheFieldsOfAKnownBlock) {
  State state(StateInfo{{}, {2, 2}});
  setSite(state, {0, 0}, {0b1000001, 0b0000010});
  setSite(state, {1, 0}, {0b0000010, 0});
  state.makeSolid({1, 1});
  const Census census = takeCensus(state);
  const double sine = std::sqrt(3) / 2;
  EXPECT_DOUBLE_EQ(census.density(), 4.0 / 3);
  EXPECT_DOUBLE_EQ(census.waterDensity(), 1);
  EXPECT_DOUBLE_EQ(census.oilDensity(), 1.0 / 3);
  EXPECT_DOUBLE_EQ(census.orderParameter(), 0.5);
  EXPECT_DOUBLE_EQ(census.momentumDensity().x, 2.0 / 3);
  EXPECT_DOUBLE_EQ(census.meanVelocity().y, 2 * sine / 4);
  EXPECT_DOUBLE_EQ(census.momentumFlux().xx, 1.5 / 3);
  EXPECT_DOUBLE_EQ(census.momentumFlux().xy, sine / 3);
  EXPECT_DOUBLE_EQ(census.pressure(), 1.5 / 3);
  EXPECT_DOUBLE_EQ(census.solidFraction(), 0.25);
}

TEST(Census, OfSolidAloneIsZero) {
  State state(StateInfo{{}, {1, 1}});
  state.makeSolid({0, 0});
  EXPECT_EQ(takeCensus(state).density(), 0);
  EXPECT_EQ(takeCensus(state).meanVelocity().x, 0);
  EXPECT_EQ(takeCensus(state).solidFraction(), 1);
}

RC_GTEST_PROP(CoarseGrain, EqualsACountOfTheParticles, (std::int32_t seed)) {
  const Size size{*rc::gen::element(1, 7, 64, 600), *rc::gen::element(2, 10, 34)};
  const int blockSize = *rc::gen::element(1, 3, 8, 300, 0x7fffffff);
  InitialCondition condition;
  condition.density = *rc::gen::element(0.3, 1.0);
  State state = makeState({allGases[anyFrom(0, 3)], size, seed}, condition);
  scatterSolids(state, *rc::gen::element(0.0, 0.2));

  const Size grid = blockGrid(size, blockSize);
  std::vector<Census> expected(grid.siteCount());
  forEachParticle(state, [&](Particle particle) {
    const Site site = particle.site;
    Census& block = expected.at(grid.indexOf({site.column / blockSize, site.row / blockSize}));
    ++(particle.color > 0 ? block.water : block.oil)[particle.channel];
  });
  const std::vector<Census> blocks = coarseGrain(state, blockSize);
  Census total;
  for (std::size_t block = 0; block < expected.size(); ++block) {
    RC_ASSERT(blocks.at(block).water == expected[block].water);
    RC_ASSERT(blocks.at(block).oil == expected[block].oil);
    total += blocks[block];
  }
  RC_ASSERT(total.solidSites == std::count(state.solid.begin(), state.solid.end(), 1));
  RC_ASSERT(total.solidSites + total.fluidSites == static_cast<std::int64_t>(size.siteCount()));
}

}  // namespace
}  // namespace latticegas
