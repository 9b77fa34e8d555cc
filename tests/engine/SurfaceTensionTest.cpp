#include "FlatInterface.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

void expectTension(const FlatInterface& setting, const Rule& rule, Estimate expected) {
  const Estimate measured = setting.tension(rule);
  std::printf("tension at T = %g along %s: %.4f +- %.4f\n", rule.temperature,
              setting.along == Axis::X ? "x" : "y", measured.mean, measured.error);
  EXPECT_LT(measured.error, 2 * expected.error);
  EXPECT_NEAR(measured.mean, expected.mean, 3 * std::hypot(measured.error, expected.error));
}

// The expected values come from an independent program.
TEST(SurfaceTension, OfRothmanKellerDependsOnOrientation) {
  expectTension({Axis::X}, {}, {0.392, 0.002});
  expectTension({Axis::Y}, {}, {0.460, 0.002});
}

TEST(SurfaceTension, OfChanLiangIsLowerAndIsotropic) {
  expectTension({Axis::X}, {RuleKind::RothmanKeller, 10}, {0.168, 0.005});
  expectTension({Axis::Y}, {RuleKind::RothmanKeller, 10}, {0.167, 0.006});
}

TEST(SurfaceTension, OfAGaussianIsPositiveAtOrderOne) {
  const Rule rule{RuleKind::FluxField, 50, Charge::Color, Potential::gaussian(3, 9)};
  expectTension({Axis::X, {20, 64}, 300, 1500}, rule, {0.324, 0.005});
}

// The lattice is too narrow for the interface to buckle.
TEST(SurfaceTension, OfAGaussianIsNegativeWhenExact) {
  const Rule rule{RuleKind::ExactPotential, 50, Charge::Color, Potential::gaussian(3, 9)};
  expectTension({Axis::X, {20, 64}, 200, 1400}, rule, {-0.198, 0.008});
}

}  // namespace
}  // namespace latticegas
