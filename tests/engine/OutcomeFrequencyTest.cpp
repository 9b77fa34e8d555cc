#include <latticegas/CollisionClasses.hpp>
#include <map>

#include "Support.hpp"

namespace latticegas {
namespace {

/// A site and the colours of its six neighbours.
struct Scene {
  SiteState center;
  std::array<int, movingChannelCount> neighborColors;
};

/// Repeats the scene all over a lattice, takes one step, and counts what left each centre.
std::map<int, double> countOutcomes(const Scene& scene, const Rule& rule, Kernel kernel) {
  constexpr Size size{800, 800};
  std::vector<Site> centers;
  State start(StateInfo{{}, size});
  for (int row = 0; row < size.rows; row += 4) {
    for (int column = 0; column < size.columns; column += 4) {
      centers.push_back({column, row});
      setSite(start, {column, row}, scene.center);
      for (int channel = 0; channel < movingChannelCount; ++channel) {
        const int color = scene.neighborColors[channel];
        const auto particles = static_cast<Channels>((1 << std::abs(color)) - 1);
        setSite(start, neighbor(size, {column, row}, channel),
                color > 0 ? SiteState{particles, 0} : SiteState{0, particles});
      }
    }
  }
  const State end = advanced(start, 1, rule, kernel);
  std::map<int, double> counts;
  for (const Site center : centers) {
    SiteState outcome;
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      const std::size_t index = size.indexOf(neighbor(size, center, channel));
      outcome.water |= end.water[index] & 1 << channel;
      outcome.oil |= end.oil[index] & 1 << channel;
    }
    ++counts[outcome.code()];
  }
  return counts;
}

/// The energy from angles, with none of the engine's integer geometry.
double energyOf(SiteState outcome, const Scene& scene) {
  double energy = 0;
  for (int i = 0; i < 6; ++i) {
    for (int j = 0; j < 6; ++j) {
      energy -= outcome.color(i) * scene.neighborColors[j] * std::cos((i - j) * std::acos(0.5));
    }
  }
  return energy;
}

/// The probability of each outcome that can occur.
std::map<int, double> expectedChances(const Scene& scene, const Rule& rule) {
  CollisionClass outcomes;
  for (const CollisionClass& members : collisionClasses({})) {
    if (std::count(members.begin(), members.end(), scene.center) != 0) {
      outcomes = members;
    }
  }
  double lowest = 1e9;
  for (const SiteState outcome : outcomes) {
    lowest = std::min(lowest, energyOf(outcome, scene));
  }
  std::map<int, double> chances;
  double total = 0;
  for (const SiteState outcome : outcomes) {
    const double gap = rule.kind == RuleKind::Uniform ? 0 : energyOf(outcome, scene) - lowest;
    if (gap < 1e-9 || rule.temperature > 0) {
      total += chances[outcome.code()] = gap < 1e-9 ? 1 : std::exp(-gap / rule.temperature);
    }
  }
  for (auto& [code, chance] : chances) {
    chance /= total;
  }
  return chances;
}

void expectFrequencies(const Scene& scene, const Rule& rule, std::size_t possibleOutcomes) {
  const std::map<int, double> chances = expectedChances(scene, rule);
  ASSERT_EQ(chances.size(), possibleOutcomes);
  for (const Kernel kernel : availableKernels()) {
    constexpr double samples = 200 * 200;
    std::map<int, double> counts = countOutcomes(scene, rule, kernel);
    double statistic = 0;
    for (const auto& [code, chance] : chances) {
      ASSERT_GT(samples * chance, 10) << "too rare for a chi-squared test";
      statistic += std::pow(counts[code] - samples * chance, 2) / (samples * chance);
    }
    EXPECT_EQ(counts.size(), chances.size()) << "an impossible outcome occurred";
    if (chances.size() > 1) {
      EXPECT_GT(chiSquaredTail(statistic, static_cast<double>(chances.size() - 1)), allowedTail)
          << kernelName(kernel);
    }
  }
}

constexpr SiteState headOn{0b0000001, 0b0001000};
constexpr SiteState full{0b0000111, 0b1111000};

TEST(OutcomeFrequencies, AtZeroTemperatureTheLowestAlwaysWins) {
  expectFrequencies({headOn, {0, 3, 0, 0, 0, 0}}, {}, 1);
}

TEST(OutcomeFrequencies, AtZeroTemperatureTiesAreEven) {
  expectFrequencies({headOn, {0, 3, 3, 0, 0, 0}}, {}, 2);
  expectFrequencies({full, {0, 5, 5, 0, -2, -2}}, {}, 3);
  expectFrequencies({headOn, {4, 4, 4, 4, 4, 4}}, {}, 6);
  expectFrequencies({full, {}}, {}, 35);
}

TEST(OutcomeFrequencies, OneColorTiesInAnyField) {
  expectFrequencies({{0b0010101, 0}, {7, 0, 0, -7, 0, 0}}, {}, 5);
  expectFrequencies({{0, 0b0001001}, {7, 0, 0, -7, 0, 0}}, {RuleKind::RothmanKeller, 2}, 3);
}

TEST(OutcomeFrequencies, AboveZeroFollowBoltzmann) {
  expectFrequencies({headOn, {2, 1, 0, 0, 0, 0}}, {RuleKind::RothmanKeller, 2}, 6);
  expectFrequencies({full, {3, 7, -1, -4, 0, 2}}, {RuleKind::RothmanKeller, 20}, 35);
  expectFrequencies({{0b0000011, 0b0011000}, {1, 0, 0, 0, 1, 0}}, {RuleKind::RothmanKeller, 1.5},
                    30);
}

TEST(OutcomeFrequencies, UniformIgnoresTheField) {
  expectFrequencies({full, {7, 7, 0, -7, -7, 0}}, {RuleKind::Uniform}, 35);
}

}  // namespace
}  // namespace latticegas
