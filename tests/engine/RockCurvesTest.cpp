#include "Curves.hpp"
#include "Support.hpp"
#include "fchc/reservoirs/ReservoirGate.hpp"

// The physics of the curves, against exact results. `./run study capillary_tubes` has more cases.

namespace latticegas {
namespace {

/// 2 tension / entry pressure, by Mayer, Stowe and Princen's balance of forces. A meniscus of
/// curvature 1 / r leaves water in the corners below 45 degrees; this solves for r by iteration.
double entryRadiusOf(double width, double depth, double degrees) {
  const double angle = degrees * std::atan(1.0) / 45;
  if (depth == 0) {
    return width / std::cos(angle);
  }
  const double arc =
      std::max(std::atan(1.0) - angle, 0.0);  // Half the angle of a corner's meniscus.
  double r = 0;
  for (int round = 0; round < 100; ++round) {
    const double wetted = r * std::sqrt(2.0) * std::sin(arc);
    const double oil = width * depth - 4 * (wetted * r * std::cos(angle) - r * r * arc);
    r = oil / ((2 * (width + depth) - 8 * wetted) * std::cos(angle) + 8 * r * arc);
  }
  return 2 * r;
}

void expectToDrainWithinATenthOf(double radius, const PoreMask& pores, double angle) {
  const std::vector<CurvePoint> points =
      curvesOf(pores, drainageAt({radius / 0.9, radius / 1.1}, angle));
  EXPECT_GT(points[0].saturation.value, 0.8);
  EXPECT_LT(points[1].saturation.value, 0.3);
}

TEST(RockCurves, TubesDrainWithinATenthOfTheirExactPressure) {
  EXPECT_NEAR(entryRadiusOf(10, 10, 0), 20 / (2 + std::sqrt(std::acos(-1.0))), 1e-9);
  for (const auto& [width, depth, angle] :
       {std::tuple{6, 6, 0}, {6, 6, 60}, {6, 16, 30}, {12, 12, 0}, {6, 0, 30}, {12, 0, 60}}) {
    SCOPED_TRACE(joined(width, " x ", depth, " at ", angle));
    expectToDrainWithinATenthOf(entryRadiusOf(width, depth, angle),
                                tubeOf(width, depth, depth > 0 ? 24 : 48), angle);
  }
}

// It also fails if spheres roll from the tip of the meniscus, which bulges far into the chamber.
TEST(RockCurves, ASharpNeckHoldsAsATubeAt0DegreesDoes) {
  expectToDrainWithinATenthOf(
      20, maskOf({32, 1, 36}, [](int x, int, int z) { return z >= 8 || (x >= 6 && x < 26); }), 30);
}

/// A chamber beyond the margin, with a neck of 6 x 6 before it and another after it.
PoreMask chamberBetweenNecks() {
  return maskOf({16, 16, 32}, [](int x, int y, int z) {
    return (z >= 12 && z < 28) || (x >= 5 && x < 11 && y >= 5 && y < 11);
  });
}

TEST(RockCurves, APoreBehindANarrowNeckTrapsOil) {
  for (const CurvesMethod method : {CurvesMethod::QuasiStatic, CurvesMethod::Morphological}) {
    RockCurvesSettings settings = drainageAt({2.5});
    settings.method = method;
    settings.hasImbibition = true;
    RockCurvesRun run(chamberBetweenNecks(), settings);
    runToEnd(run);
    EXPECT_LT(run.finalSaturation().value, 0.2);
    EXPECT_GT(run.trappedOil().value, 0.5);
  }
}

TEST(RockCurves, AStraightTubeTrapsNoOilAtAnyAngle) {
  for (const double angle : {0, 90, 180}) {
    SCOPED_TRACE(angle);
    RockCurvesSettings settings = drainageAt({3}, angle);
    settings.hasImbibition = true;
    RockCurvesRun run(tubeOf(8, 8, 20), settings);
    const std::vector<CurvePoint> points = runToEnd(run);
    EXPECT_LT(run.finalSaturation().value, 0.15);
    EXPECT_LT(run.trappedOil().value, 0.05);
    // Water needs force only where it does not wet.
    EXPECT_TRUE(angle == 90 || (points.back().radius < 0) == (angle > 90));
  }
}

/// The flow through a square duct of unit side, by its Fourier series.
double flowOfSquare() {
  const double halfTurn = std::acos(-1.0);
  double sum = 0;
  for (int term = 1; term < 50; term += 2) {
    sum += std::tanh(term * halfTurn / 2) / std::pow(term, 5);
  }
  return (1 - 192 / std::pow(halfTurn, 5) * sum) / 12;
}

TEST(RockCurves, ABundleOfSlitsHasItsExactSaturationsAndPermeabilities) {
  const auto widthAt = [](int x) { return x < 8 ? 8 : x > 9 && x < 22 ? 12 : x > 23 ? 18 : 0; };
  RockCurvesSettings settings = drainageAt({22, 14.5, 9.7, 6.5});
  settings.hasPermeabilities = true;
  const std::vector<CurvePoint> points =
      curvesOf(maskOf({42, 1, 64}, [&](int x, int, int) { return widthAt(x) > 0; }), settings);
  for (const CurvePoint& point : points) {
    double volumes[2] = {};
    double flows[2] = {};
    for (const double width : {8, 12, 18}) {
      volumes[width > point.radius ? 1 : 0] += width / (8 + 12 + 18);
      flows[width > point.radius ? 1 : 0] += std::pow(width, 3) / (512 + 1728 + 5832);
    }
    SCOPED_TRACE(point.radius);
    EXPECT_NEAR(point.saturation.value, volumes[0], 0.05);
    EXPECT_NEAR(point.krw.value, flows[0], 0.05);
    EXPECT_NEAR(point.kro.value, flows[1], 0.05);
  }
}

TEST(RockCurves, ThePermeabilityIsThatOfADuctWhetherItsWallsAreSealsOrJoinedSolid) {
  RockCurvesSettings settings = drainageAt({20});
  settings.method = CurvesMethod::Morphological;
  settings.hasPermeabilities = true;
  for (const bool joinsSides : {false, true}) {
    settings.joinsSides = joinsSides;
    // Joined, the duct lies across the sides.
    const int side = joinsSides ? 16 : 14;
    RockCurvesRun run(
        maskOf({side, side, 16},
               [&](int x, int y, int) { return !joinsSides || (x / 2 != 3 && y / 2 != 2); }),
        settings);
    EXPECT_EQ(runToEnd(run).front().krw.value, 1);
    // A permeability holds to 3% in such a duct.
    EXPECT_NEAR(run.permeability().value * side * side / (flowOfSquare() * std::pow(14, 4)), 1,
                0.03);
  }
}

TEST(RockCurves, TheGateHoldsTheDensitiesThatItsPressureAsksFor) {
  using namespace fchc;
  for (const double pressure : {0.0, 0.3, -1.2}) {
    constexpr int rows = 64;
    // The first half of the rows are oil. The last column meets no reservoir, and stays empty.
    std::vector<Bits> particles(channelsPerSite * rows);
    std::vector<Bits> colors(Colors::PlaneCount * rows);
    std::fill_n(&colors[Colors::IsAllOil * rows], rows / 2, ~Bits{0});
    const std::vector<Bits> held(rows, ~Bits{0} >> 1);
    const std::vector<Bits> coins = reservoirCoinsFor(pressure);
    const Reservoirs gate{held.data(), held.data(), coins.data(), pressure >= 0};
    const Planes planes{{64, rows, 1}, {}, 1, rows, {}, particles.data()};
    std::mt19937_64 random(1);
    double masses[2] = {};
    constexpr int steps = 3000;
    for (int step = -200; step < steps; ++step) {
      for (int row = 0; row < rows; ++row) {
        // Turning the channels of one half against those of the other stands in for collisions.
        std::swap(particles[random() % channelsPerSite * rows + row],
                  particles[random() % channelsPerSite * rows + row]);
        gate.apply<Bits>(planes, {colors.data()}, {1, step + 200}, row / rowsPerTile, 0, 0, row);
        for (int channel = 0; channel < channelsPerSite && step >= 0; ++channel) {
          masses[row < rows / 2 ? 1 : 0] += countBits(particles[channel * rows + row]);
        }
      }
    }
    // The pressure is half the mass of a site. A mass has a variance of 6, and lasts some 8 steps.
    const double draws = 63.0 * rows / 2 * steps;
    const double error = std::sqrt(6 * 16 / draws) / 2;
    EXPECT_NEAR(masses[1] / draws / 2, 6 + pressure / 2, allowedErrors * error);
    EXPECT_NEAR(masses[0] / draws / 2, 6 - pressure / 2, allowedErrors * error);
    EXPECT_THAT(particles, testing::Each(testing::Lt(Bits{1} << 63)));
  }
}

TEST(RockCurves, ErrorsCoverTheScatterOfSeedsAtAJump) {
  const PoreMask pores =
      maskOf({20, 1, 40}, [](int x, int, int z) { return z > 14 || (x > 5 && x < 14); });
  int jumps = 0;
  for (const double radius : {7.3, 7.6, 7.9}) {
    std::vector<Measured> found;
    for (int seed = 1; seed <= 8; ++seed) {
      RockCurvesSettings settings = drainageAt({radius});
      settings.seed = seed;
      found.push_back(curvesOf(pores, settings).front().saturation);
    }
    double mean = 0;
    double stated = 0;
    double scatter = 0;
    for (const Measured& one : found) {
      mean += one.value / 8;
      stated += one.error * one.error / 8;
    }
    for (const Measured& one : found) {
      scatter += std::pow(one.value - mean, 2) / 7;
    }
    jumps += std::sqrt(scatter) > 0.2 ? 1 : 0;
    EXPECT_LT(std::sqrt(scatter), 2 * std::sqrt(stated)) << radius;
  }
  EXPECT_GT(jumps, 0);
}

TEST(RockCurves, ARadiusFarLargerThanTheSampleDrainsNothing) {
  const CurvePoint point = curvesOf(tubeOf(6, 0, 32), drainageAt({1e6})).at(0);
  EXPECT_EQ(point.saturation.value, 1);
  EXPECT_TRUE(point.isSettled);
}

TEST(RockCurves, NoteTheAnglesAtWhichRoundThroatsAreOff) {
  const auto hasNote = testing::Contains(testing::HasSubstr("off by a fifth"));
  EXPECT_THAT(RockCurvesRun(chamberBetweenNecks(), drainageAt({}, 60)).notes(), hasNote);
  EXPECT_THAT(RockCurvesRun(chamberBetweenNecks(), drainageAt({}, 30)).notes(),
              testing::Not(hasNote));
  EXPECT_THAT(RockCurvesRun(tubeOf(8, 8, 20), drainageAt({}, 60)).notes(), testing::IsEmpty());
}

TEST(RockCurves, RefuseWhatTheGasCannotDoWithTheRangeThatItCan) {
  const auto starting = [](const RockCurvesSettings& settings,
                           const PoreMask& pores = tubeOf(6, 6, 8)) {
    return [=] { const RockCurvesRun run(pores, settings); };
  };
  EXPECT_THAT(starting(drainageAt({4, 0.7})), refusesWith("0.7", "1.5 or more", "refine by 3"));
  EXPECT_THAT(starting(drainageAt({NAN})), refusesWith("nan", "positive"));
  EXPECT_THAT(starting(drainageAt({}, 181)), refusesWith("181", "0 to 180"));
  RockCurvesSettings spheres = drainageAt({}, 90);
  spheres.method = CurvesMethod::Morphological;
  EXPECT_THAT(starting(spheres), refusesWith("90", "quasi-static"));
  RockCurvesSettings wide;
  wide.margin = 1;
  EXPECT_THAT(starting(wide), refusesWith("margin is 1", "0 to 0.9"));
  EXPECT_THAT(starting({}, maskOf({6, 6, 8}, [](int, int, int z) { return z != 4; })),
              refusesWith("No pores connect the two ends along Z"));
}

}  // namespace
}  // namespace latticegas
