#include <boost/math/constants/constants.hpp>
#include <functional>
#include <latticegas/Statistics.hpp>

#include "Volumes.hpp"

namespace latticegas {
namespace {

using boost::math::double_constants::pi;

State withOilWhere(Size size, const std::function<bool(Site)>& isOil) {
  State state(StateInfo{{Lattice::Fchc, Fluids::Two}, size});
  forAllSites(size, [&](Site site) { state.oil[size.indexOf(site)] = isOil(site) ? 1 : 0; });
  InitialCondition halfFilled;
  halfFilled.density = 0.5;
  halfFilled.oilFraction = 0;
  fillMarked(state.info, halfFilled, state.buffers());
  return state;
}

/// Two interfaces that face z and, where these are 1, x and y too.
State slantedLayers(Size size, int x, int y) {
  return withOilWhere(size, [=](Site site) {
    return (x * site.column + y * site.row + site.slice) % size.slices < size.slices / 2;
  });
}

State ball(int side, double radius) {
  return withOilWhere({side, side, side}, [=](Site site) {
    const double middle = (side - 1) / 2.0;
    return std::hypot(site.column - middle, site.row - middle, site.slice - middle) < radius;
  });
}

double flatTension(const Rule& rule, Size size, int x, int y, int steps) {
  Simulation simulation(slantedLayers(size, x, y), rule);
  simulation.advance(100);
  simulation.startAveraging(64);
  simulation.advance(steps);
  const SymmetricTensor t = simulation.finishSums().whole.momentumFlux;
  const double square = 1 + x + y;
  const double normal =
      (x * t.xx + y * t.yy + t.zz + 2 * (x * y * t.xy + x * t.xz + y * t.yz)) / square;
  return (1.5 * normal - 0.5 * (t.xx + t.yy + t.zz)) * size.slices / (2 * std::sqrt(square));
}

Rule splitCollision(double tensionFactor = 1, double viscosityRatio = 1) {
  Rule rule{RuleKind::SplitCollision};
  rule.tensionFactor = tensionFactor;
  rule.viscosityRatio = viscosityRatio;
  return rule;
}

TEST(FchcInterfaces, TheSplitCollisionHasOneTensionInAllDirections) {
  const auto [least, most] = std::minmax({flatTension(splitCollision(), {64, 32, 24}, 0, 0, 1000),
                                          flatTension(splitCollision(), {64, 32, 32}, 0, 1, 700),
                                          flatTension(splitCollision(), {48, 48, 48}, 1, 1, 400)});
  std::printf("The tension is from %.3f to %.3f\n", least, most);
  EXPECT_LT(most / least, 1.05);
  EXPECT_NEAR((least + most) / 2, 0.9, 0.03);
}

TEST(FchcInterfaces, TheTensionFollowsItsFactorAndNotTheViscosities) {
  for (const auto& [factor, ratio] :
       {std::pair{0.0, 1.0}, {0.5, 4.0}, {1.0, 0.25}, {3.0, 1.0}, {3.0, 4.0}}) {
    const double tension = flatTension(splitCollision(factor, ratio), {64, 16, 24}, 0, 0, 600);
    std::printf("Factor %g and ratio %g give %.3f\n", factor, ratio, tension);
    EXPECT_NEAR(tension, 0.9 * factor, std::max(0.02, 0.09 * factor));
  }
}

// The expected values come from an independent program, with 6,000 moves of another chain. Its
// errors are 0.03 and 0.013, and ours about 0.01.
TEST(FchcInterfaces, RothmanKellerHasTheKnownTension) {
  EXPECT_NEAR(flatTension({RuleKind::RothmanKeller, 50}, {16, 16, 16}, 0, 0, 1000), 2.08, 0.12);
  EXPECT_NEAR(flatTension({RuleKind::RothmanKeller, 100}, {16, 16, 16}, 0, 0, 1000), 1.169, 0.065);
}

TEST(FchcInterfaces, DropsObeyLaplacesLaw) {
  const double flat = flatTension(splitCollision(), {64, 32, 24}, 0, 0, 500);
  for (const int radius : {8, 12, 18}) {
    const int side = 2 * radius + 16;
    Simulation simulation(ball(side, radius), splitCollision());
    simulation.advance(400);
    // These sum over the sites that have none of the other colour beside them.
    double masses[2] = {};
    double sites[2] = {};
    double oilMass = 0;
    for (int sample = 0; sample < 24000 / radius / radius + 20; ++sample) {
      simulation.advance(5);
      const BlockMoments sums = simulation.sumBlocks(4);
      oilMass = static_cast<double>(sums.whole.oilMass);
      for (const Moments& block : sums.blocks) {
        if (block.waterMass == 0 || block.oilMass == 0) {
          masses[block.oilMass == 0 ? 0 : 1] += static_cast<double>(block.mass());
          sites[block.oilMass == 0 ? 0 : 1] += static_cast<double>(block.fluidSites);
        }
      }
    }
    const double inside = masses[1] / sites[1];
    const double trueRadius = std::cbrt(oilMass / inside * 3 / 4 / std::acos(-1.0));
    const double tension = (inside - masses[0] / sites[0]) / 2 * trueRadius / 2;
    std::printf("Radius %d gives %.3f, and a plane %.3f\n", radius, tension, flat);
    EXPECT_NEAR(tension / flat, 1, 0.05);
  }
}

TEST(FchcInterfaces, EachFluidHasItsViscosity) {
  const auto decayRate = [](double ratio, double oilFraction, int steps) {
    InitialCondition wave;
    wave.pattern = Pattern::ShearWave;
    wave.density = 0.5;
    wave.oilFraction = oilFraction;
    wave.shearSpeed = 0.15;
    Simulation simulation(makeState({{Lattice::Fchc, Fluids::Two}, {64, 64, 64}}, wave),
                          splitCollision(1, ratio));
    const auto amplitude = [&] {
      const std::vector<Moments> blocks = simulation.sumBlocks(32).blocks;
      double sum = 0;
      for (std::size_t index = 0; index < blocks.size(); ++index) {
        sum += index % 4 < 2 ? blocks[index].momentum.x : -blocks[index].momentum.x;
      }
      return sum;
    };
    simulation.advance(20);
    const double first = amplitude();
    simulation.advance(steps);
    return std::log(first / amplitude()) / steps / std::pow(std::acos(-1.0) / 32, 2);
  };
  constexpr double thin = fchc::halfFilledViscosity;
  EXPECT_NEAR(decayRate(4, 0, 600) / thin, 1, 0.04);
  EXPECT_NEAR(decayRate(4, 1, 150) / thin, 4, 0.16);
  EXPECT_NEAR(decayRate(0.5, 0, 300) / thin, 2, 0.08);
  EXPECT_NEAR(decayRate(0.5, 1, 600) / thin, 1, 0.04);
}

TEST(FchcInterfaces, AForceActsOnItsOwnFluid) {
  const State start = ball(32, 10);
  Rule rule = splitCollision();
  rule.waterAcceleration = {1e-3, 0, 0};
  rule.oilAcceleration = {0, -4e-3, 0};
  const Moments before = sumSites(start);
  const Vector gain = sumSites(advanced(start, 20, rule)).momentum + before.momentum.times(-1);
  const double ofWater = 20e-3 * static_cast<double>(before.waterMass);
  const double ofOil = 80e-3 * static_cast<double>(before.oilMass);
  // Kicks are of two units.
  EXPECT_NEAR(gain.x, ofWater, 4.5 * std::sqrt(2 * ofWater));
  EXPECT_NEAR(gain.y, -ofOil, 4.5 * std::sqrt(2 * ofOil));
  EXPECT_EQ(gain.z, 0);
}

TEST(FchcInterfaces, OilFromAnInletLeavesByTheOutlet) {
  State start = withOilWhere({8, 8, 24}, [](Site /*site*/) { return false; });
  start.info.boundaries[Boundaries::Back] = {SideKind::Inlet, 0.52, {0, 0, 0.1}, 1};
  start.info.boundaries[Boundaries::Front] = {SideKind::Outlet, 0.5};
  EXPECT_EQ(sumSites(advanced(start, 1000, splitCollision())).waterMass, 0);
}

TEST(FchcInterfaces, ShapesHaveTheirAreaAndTopology) {
  const auto expectShape = [](const State& state, double area, int drops, int characteristic) {
    const Morphology shape = measureMorphology(state);
    EXPECT_NEAR(shape.interfaceLength / area, 1, 0.03);
    EXPECT_EQ(shape.dropletCount, drops);
    EXPECT_EQ(shape.eulerCharacteristic, characteristic);
  };
  expectShape(ball(70, 20), 4 * pi * 400, 1, 1);
  expectShape(slantedLayers({24, 24, 24}, 1, 1), 2 * std::sqrt(3.0) * 576, 1, 0);
  const auto isInRing = [](Site site) {
    const double fromAxis = std::hypot(std::remainder(site.column, 66), site.row - 30.5);
    return std::hypot(fromAxis - 18, site.slice - 10.5) < 7;
  };
  State ring = withOilWhere({66, 62, 22}, isInRing);
  expectShape(ring, 4 * pi * pi * 18 * 7, 1, 0);
  ring.info.boundaries[Boundaries::Left].kind = SideKind::NoSlip;
  ring.info.boundaries[Boundaries::Right].kind = SideKind::NoSlip;
  expectShape(ring, 4 * pi * pi * 18 * 7, 2, 2);
}

}  // namespace
}  // namespace latticegas
