#include <latticegas/Geometry.hpp>
#include <latticegas/Statistics.hpp>
#include <latticegas/Transport.hpp>
#include <numeric>

#include "FlatInterface.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

constexpr Gas oneFluid{Lattice::HexagonalWithRest, Fluids::One};

State filled(const StateInfo& info, double density, const Geometry& geometry = {}) {
  InitialCondition condition;
  condition.density = density;
  State state = makeState(info, condition);
  state.solid.resize(state.water.size());
  placeSolids(info, geometry, state.solid.data());
  emptySolids(info.size, state.solid.data(), state.buffers());
  return state;
}

/// The time mean of each row's x velocity.
std::vector<double> profileOf(Simulation& simulation, int samples) {
  std::vector<Census> rows(simulation.info().size.rows);
  for (int sample = 0; sample < samples; ++sample) {
    simulation.advance(20);
    const State state = simulation.state();
    for (std::size_t row = 0; row < rows.size(); ++row) {
      rows[row] += censusOfRow(state, static_cast<int>(row));
    }
  }
  std::vector<double> speeds;
  speeds.reserve(rows.size());
  for (const Census& row : rows) {
    speeds.push_back(row.meanVelocity().x);
  }
  return speeds;
}

/// The mean velocity over all sites, solid ones too, in steady flow.
double darcyVelocity(Simulation& simulation, int samples) {
  double sum = 0;
  for (int sample = 0; sample < samples; ++sample) {
    simulation.advance(100);
    const State state = simulation.state();
    sum += measureDisplacements(state).water.x / takeCensus(state).density();
  }
  return sum / samples / static_cast<double>(simulation.info().size.siteCount());
}

TEST(Flows, PoiseuilleIsAParabolaWithAPermeabilityOfATwelfth) {
  constexpr int rows = 48;
  constexpr double width = rows * rowHeight;
  for (const auto& [kind, density] :
       {std::pair{RuleKind::RothmanKeller, 0.7}, {RuleKind::FhpIII, 0.3}}) {
    const double viscosity = measureViscosity(oneFluid.lattice, kind, density);
    Geometry channel;
    channel.channelWalls = true;
    Rule rule{kind};
    constexpr double peak = 0.08;
    rule.acceleration.x = 8 * viscosity * peak / (width * width);
    Simulation simulation(filled({oneFluid, {2048, rows + 2}}, density, channel), rule);
    simulation.advance(static_cast<int>(0.6 * width * width / viscosity));
    const std::vector<double> speeds = profileOf(simulation, 200);
    const double top = 1.5 * std::accumulate(speeds.begin(), speeds.end(), 0.0) / rows;
    double worst = 0;
    for (int row = 1; row <= rows; ++row) {
      const double y = (row - 0.5) / rows;
      worst = std::max(worst, std::abs(speeds[row] / top - 4 * y * (1 - y)));
    }
    const double permeability =
        viscosity * darcyVelocity(simulation, 60) * (rows + 2) / rows / rule.acceleration.x;
    std::printf(
        "viscosity %.4f, permeability %.3f of h^2/12, off the parabola by %.3f of its peak\n",
        viscosity, permeability / (width * width / 12), worst);
    EXPECT_NEAR(permeability / (width * width / 12), 1, 0.05);
    EXPECT_LT(worst, 0.05);
  }
}

TEST(Flows, CouetteIsALine) {
  constexpr int rows = 31;
  StateInfo info{oneFluid, {2048, rows}};
  info.boundaries[Boundaries::Bottom] = {SideKind::Moving, 0.7, {-0.05, 0}};
  info.boundaries[Boundaries::Top] = {SideKind::Moving, 0.7, {0.1, 0}};
  Simulation simulation(filled(info, 0.7));
  simulation.advance(3000);
  const std::vector<double> speeds = profileOf(simulation, 300);
  double worst = 0;
  for (int row = 0; row < rows; ++row) {
    worst = std::max(worst, std::abs(speeds[row] - (-0.05 + 0.15 * (row + 0.5) / rows)));
  }
  std::printf("off the line by %.4f\n", worst);
  EXPECT_LT(worst, 0.02 * 0.15);
}

TEST(Flows, SideWallsDragTheGasAlongYToo) {
  StateInfo info{oneFluid, {24, 1000}};
  info.boundaries[Boundaries::Left] =
      info.boundaries[Boundaries::Right] = {SideKind::Moving, 0.3, {0, -0.1}};
  Simulation simulation(filled(info, 0.3));
  simulation.advance(2000);
  EXPECT_NEAR(timeMean(simulation, 100, 50, 1000).front().meanVelocity().y, -0.1, 0.003);
}

TEST(Flows, DarcyIsLinearInTheForce) {
  Geometry pack;
  pack.obstacles = Obstacles::DiscPack;
  pack.radius = 8;
  const State start = filled({oneFluid, {256, 256}}, 0.7, pack);
  EXPECT_NEAR(takeCensus(start).solidFraction(), 0.3, 0.004);
  const auto mobilityAt = [&](double force) {
    Rule rule;
    rule.acceleration.x = force;
    Simulation simulation(start, rule);
    simulation.advance(1000);
    // The flow's correlation time is much shorter than the time of one mean.
    const Estimate mobility =
        overSeeds(16, [&](int /*block*/) { return darcyVelocity(simulation, 10) / force; });
    std::printf("force %g: velocity / force %.2f +- %.2f\n", force, mobility.mean, mobility.error);
    return mobility;
  };
  const Estimate middle = mobilityAt(4e-4);
  for (const double force : {2e-4, 8e-4}) {
    const Estimate other = mobilityAt(force);
    EXPECT_LT(other.error, 0.02 * other.mean);
    EXPECT_NEAR(other.mean, middle.mean, allowedErrors * std::hypot(other.error, middle.error));
  }
}

/// A full lattice, with oil where `isOil(position)` says.
template <typename IsOil>
State painted(const StateInfo& info, const IsOil& isOil) {
  State state(info);
  for (int row = 0; row < info.size.rows; ++row) {
    for (int column = 0; column < info.size.columns; ++column) {
      setSite(state, {column, row},
              isOil(position({column, row})) ? SiteState{0, 0x7f} : SiteState{0x7f, 0});
    }
  }
  return state;
}

TEST(Morphology, MeasuresARingAndADiscAcrossTheSeam) {
  const auto shapes = [](Vector at) {
    const double r = std::hypot(at.x - 60, at.y - 40);
    return (r > 15 && r < 30) || std::hypot(std::min(at.x, 120 - at.x), at.y - 40) < 20;
  };
  StateInfo info{{}, {120, 100}};
  const Morphology periodic = measureMorphology(painted(info, shapes));
  EXPECT_NEAR(periodic.interfaceLength / (2 * M_PI * (15 + 30 + 20)), 1, 0.02);
  EXPECT_EQ(periodic.dropletCount, 2);
  EXPECT_EQ(periodic.eulerCharacteristic, 1);
  info.boundaries.fill({SideKind::NoSlip});
  EXPECT_EQ(measureMorphology(painted(info, shapes)).dropletCount, 3);
  EXPECT_EQ(measureMorphology(painted(info, shapes)).eulerCharacteristic, 2);
}

TEST(Morphology, MeasuresLayersInBothDirections) {
  const StateInfo info{{}, {50, 60}};
  const Morphology flat = measureMorphology(painted(info, [](Vector at) { return at.y < 20; }));
  EXPECT_NEAR(flat.interfaceLength, 2 * 50, 1e-9);
  EXPECT_EQ(flat.dropletCount, 1);
  EXPECT_EQ(flat.eulerCharacteristic, 0);
  const Morphology upright = measureMorphology(painted(info, [](Vector at) { return at.x < 20; }));
  EXPECT_NEAR(upright.interfaceLength / (2 * 60 * rowHeight), 1, 0.02);
}

}  // namespace
}  // namespace latticegas
