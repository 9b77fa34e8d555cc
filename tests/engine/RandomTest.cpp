#include <functional>

#include "Support.hpp"
#include "core/random/Random.hpp"

namespace latticegas {
namespace {

constexpr int gridSide = 512;
constexpr double samples = gridSide * gridSide;

using Draws = std::function<std::uint32_t(Site)>;

Draws collisionDraws(RandomStream random, int columnShift = 0, int rowShift = 0) {
  return [=](Site site) {
    return random.collisionDraw({site.column + columnShift, site.row + rowShift});
  };
}

/// Whether each hexadecimal digit of the pair is jointly uniform, which rules out linear
/// correlation and much else.
testing::AssertionResult independent(const Draws& first, const Draws& second) {
  std::array<std::array<double, 256>, 8> counts{};
  for (int row = 0; row < gridSide; ++row) {
    for (int column = 0; column < gridSide; ++column) {
      const std::uint32_t a = first({column, row});
      const std::uint32_t b = second({column, row});
      for (int digit = 0; digit < 8; ++digit) {
        ++counts[digit][(a >> 4 * digit & 15) << 4 | (b >> 4 * digit & 15)];
      }
    }
  }
  for (int digit = 0; digit < 8; ++digit) {
    double statistic = 0;
    for (const double count : counts[digit]) {
      statistic += std::pow(count - samples / 256, 2) / (samples / 256);
    }
    if (chiSquaredTail(statistic, 255) < allowedTail) {
      return testing::AssertionFailure() << "digit " << digit << ": chi-squared " << statistic;
    }
  }
  return testing::AssertionSuccess();
}

TEST(Random, NeighboringSitesAreIndependent) {
  const std::pair<int, int> shifts[] = {{1, 0}, {2, 0}, {8, 0}, {0, 1}, {1, 1}, {0, 2}};
  for (const auto& [columns, rows] : shifts) {
    EXPECT_TRUE(independent(collisionDraws({1, 0}), collisionDraws({1, 0}, columns, rows)))
        << columns << ", " << rows;
  }
  EXPECT_TRUE(independent(collisionDraws({1, 0}, 1, 0), collisionDraws({1, 0}, 0, 1)));
}

TEST(Random, NeighboringStepsAreIndependent) {
  for (const std::int64_t step : {std::int64_t{1}, std::int64_t{2}, std::int64_t{1} << 32}) {
    EXPECT_TRUE(independent(collisionDraws({1, 0}), collisionDraws({1, step}))) << step;
  }
  // A particle meets these pairs on its way.
  EXPECT_TRUE(independent(collisionDraws({1, 0}), collisionDraws({1, 1}, 1, 0)));
  EXPECT_TRUE(independent(collisionDraws({1, 0}), collisionDraws({1, 1}, 0, 1)));
}

TEST(Random, NeighboringSeedsAreIndependent) {
  for (const std::int32_t seed : {0, 2, 3, -1}) {
    EXPECT_TRUE(independent(collisionDraws({1, 0}), collisionDraws({seed, 0}))) << seed;
  }
  // A generator that adds seed and step fails here.
  EXPECT_TRUE(independent(collisionDraws({1, 2}), collisionDraws({2, 1})));
}

TEST(Random, PurposesAreIndependent) {
  const Draws draws = collisionDraws({1, 0});
  EXPECT_TRUE(independent(draws, [&](Site site) { return draws(site) << 16 | draws(site) >> 16; }));
  EXPECT_TRUE(independent(draws, [](Site site) {
    return RandomStream{1, 0}.block(Purpose::Fill, site.column, site.row).v[0];
  }));
}

TEST(Random, TheTestSeesAOnePercentEcho) {
  const Draws first = collisionDraws({1, 0});
  const Draws second = collisionDraws({2, 0});
  EXPECT_FALSE(independent(
      first, [&](Site site) { return site.column % 100 == 0 ? first(site) : second(site); }));
}

}  // namespace
}  // namespace latticegas
