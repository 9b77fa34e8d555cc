#include <boost/math/constants/constants.hpp>
#include <latticegas/Fchc.hpp>
#include <latticegas/Statistics.hpp>
#include <latticegas/Transport.hpp>

#include "Volumes.hpp"

namespace latticegas {
namespace {

using boost::math::double_constants::pi;

/// The viscosity of Pair exchange at density 1/2, from its linearised collision matrix.
constexpr double boltzmannViscosity = 0.1057;

/// A wave of the velocity along x, with one period on each side along which `normal` is 1.
double viscosityOfWave(Size size, Site normal, int period) {
  const auto phaseOf = [&](Site site) {
    return (normal.column * site.column + normal.row * site.row + normal.slice * site.slice) %
           period;
  };
  // Across the normal.
  const Vector along =
      normal.column == 0 ? Vector{1, 0, 0} : Vector{std::sqrt(0.5), -std::sqrt(0.5), 0};
  std::vector<State> ofPhases;
  ofPhases.reserve(period);
  State start = makeVolume(size);
  const std::size_t perPhase = size.siteCount() / period;
  for (int phase = 0; phase < period; ++phase) {
    ofPhases.push_back(makeVolume({static_cast<int>(perPhase), 1, 1}, 0.5,
                                  along.times(0.2 * std::sin(2 * pi * phase / period)), phase));
  }
  std::vector<int> used(period);
  forAllSites(size, [&](Site site) {
    start.setWater(site, channelsAt(ofPhases[phaseOf(site)], {used[phaseOf(site)]++}));
  });
  Simulation simulation(start);
  const auto amplitude = [&] {
    constexpr int block = 4;
    const std::vector<Moments> blocks = simulation.sumBlocks(block).blocks;
    const Size grid = blockGrid(size, block);
    const double shift = (block - 1) / 2.0 * (normal.column + normal.row + normal.slice);
    double sum = 0;
    forAllSites(grid, [&](Site at) {
      const double phase = phaseOf({block * at.column, block * at.row, block * at.slice}) + shift;
      sum += blocks[grid.indexOf(at)].momentum.dot(along) * std::sin(2 * pi * phase / period);
    });
    return sum;
  };
  const double squaredNumber =
      std::pow(2 * pi / period, 2) * (normal.column + normal.row + normal.slice);
  const auto steps = static_cast<int>(0.7 / (boltzmannViscosity * squaredNumber));
  simulation.advance(10);
  const double first = amplitude();
  simulation.advance(steps);
  return std::log(first / amplitude()) / (squaredNumber * steps);
}

// Each measurement has a noise of 0.4%.
TEST(FchcFlows, TheViscosityIsLowAndTheSameInAllDirections) {
  const std::vector<double> found{viscosityOfWave({64, 256, 48}, {0, 0, 1}, 48),
                                  viscosityOfWave({192, 64, 64}, {0, 1, 1}, 64),
                                  viscosityOfWave({80, 80, 80}, {1, 1, 1}, 80)};
  const auto [least, most] = std::minmax_element(found.begin(), found.end());
  std::cout << "Viscosities " << found[0] << ", " << found[1] << ", " << found[2] << '\n';
  EXPECT_LT(*most, 0.15);
  EXPECT_LT(*most / *least, 1.03);
  EXPECT_NEAR(found[0] / boltzmannViscosity, 1, 0.03);
}

/// The mean velocity of the mass flux, in the steady state.
Vector meanFlow(const State& start, Vector acceleration, int warmUp, int steps) {
  Simulation simulation(start, pushed(acceleration));
  simulation.advance(warmUp);
  simulation.startSampling(64, 7);
  simulation.advance(steps);
  return simulation.finishSums().whole.meanVelocity() + acceleration.times(0.5);
}

void closeSides(State& state, int axis, SideKind kind = SideKind::NoSlip) {
  for (const int side : {2 * axis, 2 * axis + 1}) {
    state.info.boundaries[side].kind = kind;
  }
}

TEST(FchcFlows, ASquareDuctMeetsTheExactSeries) {
  constexpr int width = 16;
  double series = 0;
  for (int n = 1; n < 99; n += 2) {
    series += std::tanh(n * pi / 2) / std::pow(n, 5);
  }
  const double permeability = width * width / 12.0 * (1 - 192 / std::pow(pi, 5) * series);
  for (const int axis : {0, 2}) {
    State start = makeVolume(axis == 0 ? Size{128, width, width} : Size{width, width, 64});
    closeSides(start, 1);
    closeSides(start, 2 - axis);
    const Vector force = axis == 0 ? Vector{1e-3, 0, 0} : Vector{0, 0, -1e-3};
    const double found =
        boltzmannViscosity * meanFlow(start, force, 800, 2000).dot(force) / force.dot(force);
    std::cout << "Duct over series " << found / permeability << '\n';
    EXPECT_NEAR(found / permeability, 1, 0.02);
  }
}

// With the walls exactly halfway, the sites of a slit sample the parabola: h^2 / 12 + 1 / 24.
TEST(FchcFlows, ANarrowSlitHasItsWallsHalfwayAtAnySpeedAndDepth) {
  for (const auto& [size, acceleration] :
       {std::pair{Size{4096, 3, 1}, 0.003}, {Size{256, 3, 16}, 0.012}}) {
    State start = makeVolume(size);
    closeSides(start, 1);
    const double found =
        boltzmannViscosity * meanFlow(start, {acceleration}, 100, 3000).x / acceleration;
    EXPECT_NEAR(found / (9.0 / 12 + 1.0 / 24), 1, 0.02);
  }
}

TEST(FchcFlows, FreeSlipWallsTakeNothingFromTheFlow) {
  for (const int depth : {1, 4}) {
    State start = makeVolume({20, 6, depth}, 0.5, {0.2, 0, 0});
    closeSides(start, 1, SideKind::FreeSlip);
    closeSides(start, 2, SideKind::FreeSlip);
    EXPECT_EQ(measureDisplacements(advanced(start, 30)).water.x, sumSites(start).momentum.x);
  }
}

TEST(FchcFlows, AnEvenStrideCancelsTheMomentumThatAlternatesInClosedPores) {
  State start = makeVolume({3, 3, 3}, 0);
  forAllSites(start.info.size, [&](Site site) {
    if (site.column != 1 || site.row != 1 || site.slice != 1) {
      start.makeSolid(site);
    }
  });
  start.setWater({1, 1, 1}, fchc::channelsAlong(2, 1));
  Simulation simulation(start);
  simulation.startSampling(3, 10);
  simulation.advance(Simulation::stepsToSample(5, 10));
  const BlockMoments sums = simulation.finishSums();
  EXPECT_EQ(sums.samples, 6);
  EXPECT_EQ(sums.whole.momentum.z, 0);
  EXPECT_EQ(sumSites(simulation.state()).momentum.z, -6);
  EXPECT_EQ(measureDisplacements(simulation.state()).water.z, 0);
}

TEST(FchcFlows, TheForceGivesEachParticleItsAccelerationHoweverFastTheGas) {
  const Vector acceleration{2e-3, 0, -1e-3};
  for (const double density : {0.05, 0.5, 0.9}) {
    for (const double speed : {0.0, 0.25 * std::min(1.0, (1 - density) / density)}) {
      const State start = makeVolume({64, 48, 32}, density, {speed, 0, 0});
      const Budget budget = advanced(start, 4, pushed(acceleration)).info.budget;
      const double mass = static_cast<double>(sumSites(start).mass());
      for (const int axis : {0, 2}) {
        const double expected = 4 * mass * acceleration.along(axis);
        EXPECT_NEAR(static_cast<double>(budget.at(Budget::OfForce, axis)), expected,
                    allowedErrors * std::sqrt(2 * std::abs(expected)));
      }
      EXPECT_EQ(budget.at(Budget::OfForce, 1), 0);
      EXPECT_EQ(budget.at(Budget::OfForce, 3), 0);
    }
  }
}

/// The time-averaged moments of each layer across an axis.
std::vector<Moments> profileOf(const State& start, int axis, int warmUp, int steps) {
  Simulation simulation(start);
  simulation.advance(warmUp);
  simulation.startSampling(1, 9);
  simulation.advance(steps);
  const std::vector<Moments> sites = simulation.finishSums().blocks;
  std::vector<Moments> layers(start.info.size.along(axis));
  forAllSites(start.info.size, [&](Site site) {
    Moments& layer = layers[std::array{site.column, site.row, site.slice}[axis]];
    const Moments& here = sites[start.info.size.indexOf(site)];
    layer.momentum = layer.momentum + here.momentum;
    layer.waterMass += here.waterMass;
    layer.fluidSites += here.fluidSites;
  });
  return layers;
}

Size slabAcross(int axis, int thickness) {
  return {axis == 0 ? thickness : 32, axis == 1 ? thickness : 32, axis == 2 ? thickness : 32};
}

// A layer's mean velocity has a noise of 0.001.
TEST(FchcFlows, AMovingWallDragsALineOrOverAFreeWallAPlug) {
  constexpr int gap = 6;
  for (int side = 0; side < mostSides; ++side) {
    const int axis = side / 2;
    const bool slips = side % 2 != 0;
    const Vector wall{axis == 0 ? 0 : 0.1, axis == 1 ? 0 : -0.08, axis == 2 ? 0 : 0.06};
    State start = makeVolume(slabAcross(axis, gap), 0.4);
    closeSides(start, axis, slips ? SideKind::FreeSlip : SideKind::NoSlip);
    start.info.boundaries[side] = {SideKind::Moving, 0.4, wall};
    const std::vector<Moments> layers = profileOf(start, axis, 800, 1200);
    for (int layer = 0; layer < gap; ++layer) {
      const Vector expected = wall.times(slips ? 1 : 1 - (layer + 0.5) / gap);
      EXPECT_LT((layers[layer].meanVelocity() + expected.times(-1)).length(), 0.006) << side;
    }
  }
}

TEST(FchcFlows, AnInletAndAnOutletCarryAnEvenStream) {
  for (int side = 0; side < mostSides; ++side) {
    const int axis = side / 2;
    const double speed = side % 2 == 0 ? 0.08 : -0.08;
    const Vector stream{axis == 0 ? speed : 0, axis == 1 ? speed : 0, axis == 2 ? speed : 0};
    State start = makeVolume(slabAcross(axis, 8), 0.35);
    start.info.boundaries[side] = {SideKind::Inlet, 0.3, stream};
    start.info.boundaries[side ^ 1] = {SideKind::Outlet, 0.3};
    for (const Moments& layer : profileOf(start, axis, 300, 900)) {
      EXPECT_LT((layer.meanVelocity() + stream.times(-1)).length(), 0.005) << side;
      EXPECT_NEAR(layer.density() / 24, 0.3, 0.003) << side;
    }
  }
}

}  // namespace
}  // namespace latticegas
