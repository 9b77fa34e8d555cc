#include <latticegas/Potential.hpp>

#include "Properties.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

using testing::HasSubstr;

const LatticeVector shells[] = {{0, 0}, {2, 0}, {3, 1}, {4, 0}, {5, 1}, {6, 0}, {0, 4}, {8, 0}};

TEST(Potential, GaussianEndsAtThreeRangesWithAThinTail) {
  const Potential potential = Potential::gaussian(2).times(3);
  EXPECT_EQ(potential.cutoff(), 6);
  EXPECT_DOUBLE_EQ(potential({0, 0}), -3);
  EXPECT_DOUBLE_EQ(potential({12, 0}), -3 * std::exp(-4.5));
  EXPECT_EQ(potential({11, 3}), 0);
  EXPECT_NEAR(potential.droppedTail(), std::exp(-4.5), 0.002);
  EXPECT_EQ(potential.tailWarning(), "");
}

TEST(Potential, AShortCutoffWarns) {
  EXPECT_THAT(Potential::gaussian(10, 10).tailWarning(), HasSubstr("Cutoff 10 drops 60%"));
}

TEST(Potential, AnAutomaticCutoffGrowsWithTheTail) {
  // The tail of an exponential beyond x ranges is (1 + x) exp(-x): 2% at 5.8.
  const Potential slow = Potential::fromFunction([](double r) { return -std::exp(-r / 2); }, 2);
  EXPECT_EQ(slow.cutoff(), 12);
  EXPECT_EQ(slow.tailWarning(), "");
  const Potential endless = Potential::fromFunction([](double r) { return 1 / (1 + r); }, 2);
  EXPECT_THAT(endless.tailWarning(), HasSubstr("Cutoff 16 drops"));
}

/// The largest error of a term phi_m y^m / m! of a series up to this order.
template <typename Exact>
double largestError(const Potential& found, int order, const Exact& exact) {
  double largest = 0;
  for (const LatticeVector y : shells) {
    const double r = std::sqrt(squaredLength(y));
    for (int m = 0; m <= (r > 0 ? order : order / 2); ++m) {
      const double error = std::abs(found.derivative(m, y) - exact(m, y));
      largest = std::max(largest, error * std::pow(std::max(r, 1.0), m) / std::tgamma(m + 1));
    }
  }
  return largest;
}

RC_GTEST_PROP(Potential, AFormulaOfAGaussianHasItsDerivatives, ()) {
  const double range = anyFrom(10, 60) / 10.0;
  const Potential exact = Potential::gaussian(range, 4);
  const Potential found = Potential::fromFunction(
      [&](double r) { return -std::exp(-r * r / (2 * range * range)); }, range, 4);
  RC_ASSERT(found.highestOrder() == Potential::maxOrder);
  RC_ASSERT(largestError(found, Potential::maxOrder,
                         [&](int m, LatticeVector y) { return exact.derivative(m, y); }) < 1e-7);
}

TEST(Potential, AFormulaWithPolesNearbyHasItsDerivatives) {
  const Potential found =
      Potential::fromFunction([](double r) { return std::pow(1 + r * r / 4, -2); }, 2);
  EXPECT_GE(found.highestOrder(), 8);
  EXPECT_LT(largestError(found, 8,
                         [](int m, LatticeVector y) {
                           return std::pow(-0.5, m) * std::tgamma(m + 2) *
                                  std::pow(1 + squaredLength(y) / 4.0, -2 - m);
                         }),
            1e-7);
}

TEST(Potential, ASeriesIsRefusedWhereADerivativeIsMissing) {
  const auto seriesOf = [](double (*phi)(double), int order) {
    return [=] { Potential::fromFunction(phi, 2).requireOrder(order); };
  };
  const auto cusp = [](double r) { return -std::exp(-r); };
  EXPECT_NO_THROW(seriesOf(cusp, 1)());
  EXPECT_THAT(seriesOf(cusp, 2), refusesWith("Order 2", "derivative 2", "r = 0,", "Use Order 1"));
  // These two break between the sites.
  const auto well = [](double r) { return r < 2.3 ? -1.0 : 0.0; };
  EXPECT_THAT(seriesOf(well, 1), refusesWith("derivative 1", "r = 2.3,", "Exact potential"));
  const auto dome = [](double r) { return -std::pow(std::max(0.0, 1 - r * r / 10.24), 3); };
  EXPECT_NO_THROW(seriesOf(dome, 1)());
  EXPECT_THAT(seriesOf(dome, 4), refusesWith("Order 4", "r = 3.2"));
  EXPECT_THAT([] { Potential::nearestNeighbor().requireOrder(2); }, refusesWith("spike"));
  EXPECT_THAT([] { Potential::gaussian().requireOrder(13); }, refusesWith("is 13", "1 to 12"));
}

TEST(Potential, ATableFollowsItsRowsInAnyOrder) {
  std::vector<std::array<double, 2>> rows;
  for (int row = 120; row >= 0; --row) {
    rows.push_back({row / 20.0, -std::exp(-std::pow(row / 20.0, 2) / 8)});
  }
  const Potential table = Potential::fromTable(rows);
  const Potential exact = Potential::gaussian(2);
  EXPECT_EQ(table.cutoff(), 6);
  // The slopes of the cubics are good to the square of the spacing.
  EXPECT_LT(largestError(table, 1, [&](int m, LatticeVector y) { return exact.derivative(m, y); }),
            0.05 * 0.05);
  EXPECT_THAT([&] { table.requireOrder(2); }, refusesWith("table", "Use Order 1"));
}

TEST(Potential, ATableReachesASiteWhoseDistanceWasRounded) {
  EXPECT_EQ(Potential::fromTable({{0, 0}, {0.5, 0}, {1, -2}, {1.732, -1}})({3, 1}), -1);
}

TEST(Potential, RefusesBadValues) {
  const double nan = std::nan("");
  EXPECT_THAT([] { Potential::gaussian(0); }, refusesWith("Range is 0", "0.1 to 1000"));
  EXPECT_THAT([] { Potential::gaussian(2, 49); }, refusesWith("Cutoff is 49", "1 to 48"));
  EXPECT_THAT([&] { Potential::gaussian(2, nan); }, refusesWith("Cutoff is nan"));
  EXPECT_THAT([&] { return Potential::gaussian().times(nan); }, refusesWith("Strength is nan"));
  EXPECT_THAT([] { Potential::fromFunction([](double r) { return 1 / r; }, 2); },
              refusesWith("inf at r = 0"));
  using Rows = std::vector<std::array<double, 2>>;
  const auto tableOf = [](const Rows& rows) { return [=] { Potential::fromTable(rows); }; };
  EXPECT_THAT(tableOf({{0, 1}, {1, 0}}), refusesWith("2 rows", "at least 4"));
  EXPECT_THAT(tableOf({{1, 1}, {2, 1}, {3, 1}, {4, 0}}), refusesWith("starts at r = 1", "r = 0"));
  EXPECT_THAT(tableOf({{0, 1}, {2, 1}, {2, 3}, {4, 0}}), refusesWith("two values at r = 2"));
  EXPECT_THAT(tableOf({{0, 1}, {1, nan}, {2, 3}, {4, 0}}), refusesWith("r = 1, phi = nan"));
  EXPECT_THAT(tableOf({{0, 1}, {0.1, 1}, {0.2, 3}, {0.3, 0}}), refusesWith("lattice spacings"));
}

}  // namespace
}  // namespace latticegas
