#include <gtest/gtest.h>

#include <latticegas/Error.hpp>
#include <latticegas/Particles.hpp>
#include <latticegas/Statistics.hpp>
#include <latticegas/Transport.hpp>

namespace latticegas {
namespace {

struct KnownViscosity {
  Lattice lattice;
  RuleKind kind;
  double density;
  double ofLongWaves;  ///< Of 1,024 or 2,048 rows; on FCHC, of 256.
};

class Viscosity : public testing::TestWithParam<KnownViscosity> {};

TEST_P(Viscosity, IsThatOfLongWaves) {
  const auto [lattice, kind, density, ofLongWaves] = GetParam();
  EXPECT_NEAR(measureViscosity(lattice, kind, density) / ofLongWaves, 1, 0.03);
}

INSTANTIATE_TEST_SUITE_P(
    ThinAndViscousGases, Viscosity,
    testing::Values(KnownViscosity{Lattice::Hexagonal, RuleKind::FhpI, 0.7, 4.73},
                    KnownViscosity{Lattice::Hexagonal, RuleKind::FhpI, 0.8, 14.2},
                    KnownViscosity{Lattice::Hexagonal, RuleKind::Uniform, 0.1, 1.70},
                    KnownViscosity{Lattice::Fchc, RuleKind::PairExchange, 0.05, 1.002}),
    [](const auto& test) { return std::to_string(test.index); });

TEST(Transport, AViscosityBetweenTwoDensitiesIsNotRounded) {
  const auto at = [](double density) {
    return viscosityOf(Lattice::Fchc, RuleKind::PairExchange, density);
  };
  // The viscosity of a dilute gas is about inversely proportional to its density.
  EXPECT_NEAR(at(0.052) / at(0.05), 0.05 / 0.052, 0.01);
  EXPECT_THROW(at(0.04), Error);
  EXPECT_THROW(at(0.91), Error);
}

/// Six movers fill the sites left of the middle. A closed pore in the right part is full too.
TEST(Transport, TheDropInPressureLeavesClosedPoresOut) {
  StateInfo info{{Lattice::Hexagonal, Fluids::One}, {101, 8}};
  info.boundaries[Boundaries::Left] = {SideKind::Inlet, 0.6};
  info.boundaries[Boundaries::Right] = {SideKind::Outlet, 0.4};
  State state(info);
  state.solid.assign(info.size.siteCount(), 0);
  for (int row = 0; row < 8; ++row) {
    for (int column = 0; column < 101; ++column) {
      const bool isClosed = row == 6 && column > 75 && column < 85;
      const std::size_t site = info.size.indexOf({column, row});
      state.solid[site] = row >= 4 && !isClosed ? 1 : 0;
      state.water[site] = isClosed || (row < 4 && column < 50) ? 0x3f : 0;
    }
  }
  // The middles of the bands are 20.5 sites from each end.
  EXPECT_DOUBLE_EQ(measurePressureDrop(state).perLength.x, 3 / 59.0);
  state.info.boundaries[Boundaries::Right].density = 0.6;
  EXPECT_EQ(measurePressureDrop(state).perLength, Vector{});
}

}  // namespace
}  // namespace latticegas
