#include <boost/math/constants/constants.hpp>
#include <numeric>

#include "Masks.hpp"

namespace latticegas {
namespace {

using boost::math::double_constants::pi;

/// Allows four standard errors, and the bias from the force, which is a third of the tolerance.
void expectWithinErrors(const PermeabilityReading& found, double exact, double tolerance) {
  EXPECT_LE(found.error(), found.value * tolerance / 2);
  EXPECT_NEAR(found.value, exact, 4 * found.error() + exact * tolerance / 3);
}

/// The permeability of Poiseuille flow, with the parabola summed over the centres of the voxels.
double slitPermeability(double width, double period) {
  return (width * width * width / 12 + width / 24) / period;
}

double ductPermeability(double width, double height) {
  double series = 0;
  for (int n = 1; n < 99; n += 2) {
    series += std::tanh(n * pi * width / (2 * height)) / std::pow(n, 5);
  }
  return height * height / 12 * (1 - 192 * height / (std::pow(pi, 5) * width) * series);
}

TEST(Permeability, OfASlitIsExactAlongEachAxisInVolumesAndPictures) {
  for (const auto& [size, axis, normal] : {std::tuple{Size{64, 16, 12}, 0, 1},
                                           {Size{64, 16, 12}, 1, 0},
                                           {Size{32, 16, 32}, 2, 0},
                                           {Size{100, 64, 1}, 0, 1},
                                           {Size{64, 100, 1}, 1, 0},
                                           {Size{1, 64, 100}, 2, 1}}) {
    SCOPED_TRACE(testing::Message() << size.columns << " columns, along " << axis);
    const PoreMask mask = maskOf(
        size, [across = normal](int x, int y, int) { return (across == 0 ? x : y) % 16 > 0; });
    expectWithinErrors(permeabilityOf(mask, flowAlong(axis, true)), slitPermeability(15, 16), 0.01);
  }
}

TEST(Permeability, OfASealedBoxIsThatOfADuct) {
  const PoreMask open = speckled({40, 24, 9}, 1, 0);
  for (const double tolerance : {0.01, 0.5}) {
    expectWithinErrors(permeabilityOf(open, flowAlong(2, false, tolerance)),
                       ductPermeability(40, 24), tolerance);
  }
}

TEST(Permeability, OfVoxelsThatAreNoCubesIsThatOfTheirShape) {
  PermeabilitySettings settings = flowAlong(2, false, 0.02);
  settings.voxelEdges = {4e-6, 2e-6, 3e-6};
  PermeabilityRun run(speckled({20, 24, 6}, 1, 0), settings);
  expectWithinErrors(runToEnd(run), ductPermeability(40, 24), 0.02);
  EXPECT_EQ(run.voxelEdge(), 2e-6);
  EXPECT_NE(run.notes().at(0).find("2 : 1 : 1.5"), std::string::npos);
}

// Zick and Homsy's drag of 4.292 at a solid fraction of 1/8. The voxels are good for 1%.
TEST(Permeability, OfAnArrayOfSpheresIsZickAndHomsys) {
  const double radius = 32 * std::cbrt(3 / (32 * std::acos(-1.0)));
  const PoreMask mask = maskOf({32, 32, 32}, [&](int x, int y, int z) {
    return Vector{x - 15.5, y - 15.5, z - 15.5}.length() > radius;
  });
  EXPECT_NEAR(
      permeabilityOf(mask, flowAlong(2, true)).value / (2 * radius * radius * 8 / (9 * 4.292)), 1,
      0.03);
}

TEST(Permeability, OfANarrowSlitNearsTheExactOneUnderRefinement) {
  const PoreMask mask = maskOf({16, 8, 8}, [](int x, int, int) { return x % 8 < 2; });
  const auto excessAt = [&](int refinement) {
    return permeabilityOf(mask, {2, true, 0.01, refinement}).value / (8.0 / 12 / 8) - 1;
  };
  EXPECT_GT(excessAt(1), 0.06);
  EXPECT_NEAR(excessAt(4), 0, 0.025);
}

// Single kicks would pump the staggered momentum, and take a tenth off this.
TEST(Permeability, OfATinySampleSurvivesMillionsOfSteps) {
  PermeabilityRun run(maskOf({16, 16, 1}, [](int, int y, int) { return y > 0; }),
                      flowAlong(0, true));
  expectWithinErrors(runToEnd(run), slitPermeability(15, 16), 0.01);
  EXPECT_GT(run.step(), 1'000'000);
}

/// Narrow channels whose width changes, which the first guess gets wrong. A large chamber beside
/// each, that leads nowhere, takes thousands of steps to make up for that.
PoreMask channelsWithChambers() {
  return maskOf({64, 32, 40}, [](int x, int y, int z) {
    const int across = y % 16;
    const bool isChannel = across > 0 && (z < 12 ? across < 2 : across < 4);
    const bool isNeck = z == 13 && across == 4 && x % 8 == 0;
    return isChannel || isNeck || (across > 4 && z > 0 && z < 39);
  });
}

TEST(Permeability, HasErrorsThatCoverASlowSettling) {
  const PoreMask mask = channelsWithChambers();
  const PermeabilityReading settled = permeabilityOf(mask, flowAlong(2, false, 0.012));
  constexpr int seeds = 20;
  double sum = 0;
  double squares = 0;
  for (PermeabilitySettings settings = flowAlong(2, false, 0.04); settings.seed++ <= seeds;) {
    const PermeabilityReading found = permeabilityOf(mask, settings);
    const double miss = (found.value - settled.value) / found.error();
    sum += miss;
    squares += miss * miss;
  }
  EXPECT_LT(std::abs(sum / seeds), 1);
  EXPECT_LT(squares / seeds, 2.3);  // Chi-squared, at one in a thousand.
  EXPECT_GT(squares / seeds, 0.1);
}

// The first guess of the pressure is exact in straight ducts, so nothing has to settle. Their
// many cells still fill and empty by chance.
TEST(Permeability, DoesNotTakeThermalNoiseForSettling) {
  PermeabilitySettings settings = flowAlong(2, false, 0.02);
  settings.hasMeanFlow = false;
  PermeabilityRun run(
      maskOf({64, 32, 384}, [](int x, int y, int) { return x % 4 > 1 && y % 4 > 1; }), settings);
  const PermeabilityReading found = runToEnd(run);
  // If the noise were counted as a transient, this would be over 4.
  EXPECT_LT(found.drift, 2 * found.noise);
  EXPECT_TRUE(run.finish().velocities.empty());
}

TEST(Permeability, ComesWithAFlowThatHasTheParabolaOfASlit) {
  PermeabilityRun run(maskOf({24, 16, 20}, [](int, int y, int) { return y > 0; }),
                      flowAlong(0, true));
  const PermeabilityReading found = runToEnd(run);
  const MeanFlow flow = run.finish();
  ASSERT_EQ(flow.blocks, (Size{24, 16, 20}));
  std::vector<Vector> profile(16);
  forEachVoxel(flow.blocks, [&](int x, int y, int z) {
    const float* velocity = &flow.velocities[3 * flow.blocks.indexOf({x, y, z})];
    profile[y] = profile[y] + Vector{velocity[0], velocity[1], velocity[2]}.times(1.0 / (24 * 20));
  });
  for (int y = 0; y < 16; ++y) {
    const Vector exact{y == 0 ? 0 : (y - 0.5) * (15.5 - y) / 2, 0, 0};
    EXPECT_LT((profile[y] + exact.times(-1)).length(), 4 * found.error() * 1.6 + 0.3) << y;
  }
  EXPECT_NEAR(flow.tortuosity, 1, 2 * flow.tortuosityError);
}

// Stripes at 45 degrees make every path longer by the root of 2. The sizes take blocks of 1, 2
// and 4.
TEST(Permeability, ComesWithTheTortuosityOfSlantedChannels) {
  for (const Size size :
       {Size{48, 8, 48}, Size{96, 33, 96}, Size{192, 65, 192}, Size{576, 1, 576}}) {
    PermeabilityRun run(maskOf(size, [](int x, int, int z) { return (x + z) % 24 < 12; }),
                        flowAlong(2, true, 0.02));
    const double permeability = runToEnd(run).value;
    const MeanFlow flow = run.finish();
    EXPECT_NEAR(flow.tortuosity, std::sqrt(2), 0.01 + 3 * flow.tortuosityError) << size.columns;
    EXPECT_LT(flow.tortuosityError, 0.05);
    double across = 0;
    for (std::size_t block = 0; block < flow.porosities.size(); ++block) {
      across += flow.velocities[3 * block];
    }
    EXPECT_NEAR(across / static_cast<double>(flow.porosities.size()), -permeability,
                0.04 * permeability);
  }
}

// An independent lattice Boltzmann solver gives 1.823. A taut string through the gaps has 1.29.
TEST(Permeability, ComesWithTheTortuosityOfAWindingChannel) {
  PermeabilityRun run(
      maskOf({10, 16, 48},
             [](int, int y, int z) { return z % 8 > 2 || (z % 16 < 8 ? y < 5 : y > 10); }),
      flowAlong(2, false));
  runToEnd(run);
  EXPECT_NEAR(run.finish().tortuosity / 1.823, 1, 0.05);
}

TEST(Permeability, TakesNoNoiseInADeadEndForTortuosity) {
  PermeabilityRun run(maskOf({49, 40, 40},
                             [](int x, int y, int z) {
                               const bool isNeck = x < 9 && y / 2 == 10 && z / 2 == 10;
                               return (x < 6 && y > 16 && y < 23) || isNeck ||
                                      (x > 8 && z > 1 && z < 38);
                             }),
                      flowAlong(2, false, 0.04));
  runToEnd(run);
  EXPECT_NEAR(run.finish().tortuosity, 1, 0.05);
}

// Each block of 4 holds two passes of the channel, whose flows cancel.
TEST(Permeability, WithholdsATortuosityThatItsBlocksHide) {
  PermeabilityRun run(
      maskOf({136, 136, 128},
             [](int, int y, int z) { return z % 2 == 1 || y % 8 == (z % 4 == 0 ? 0 : 4); }),
      flowAlong(2, true, 0.3));
  runToEnd(run);
  const MeanFlow flow = run.finish();
  EXPECT_EQ(flow.tortuosity, 0);
  EXPECT_NE(flow.tortuosityObstacle.find("bends within the blocks"), std::string::npos);
}

// Nearly all the drop in pressure is in the necks. Without the correction, the strongest force
// would give 5% too little.
TEST(Permeability, OfATightSampleDoesNotDependOnTheForce) {
  const PoreMask mask = maskOf(
      {64, 16, 24}, [](int x, int y, int z) { return z < 1 || z > 4 || (x % 8 < 2 && y % 8 < 2); });
  const PermeabilityReading gentle = permeabilityOf(mask, flowAlong(2, false, 0.007));
  constexpr int seeds = 30;
  double mean = 0;
  for (PermeabilitySettings settings = flowAlong(2, false, 0.04); settings.seed++ <= seeds;) {
    mean += permeabilityOf(mask, settings).value / seeds;
  }
  EXPECT_NEAR(mean / gentle.value, 1, 0.04 / 3 + 2 * std::hypot(0.02 / std::sqrt(seeds), 0.0035));
}

}  // namespace
}  // namespace latticegas
