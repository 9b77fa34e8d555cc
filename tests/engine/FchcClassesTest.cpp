#include <latticegas/Fchc.hpp>
#include <map>
#include <numeric>
#include <set>

#include "Volumes.hpp"

namespace latticegas::fchc {
namespace {

TEST(FchcClasses, ChannelsAndIsometriesAreThoseOfTheDefinition) {
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    for (int axis = 0; axis < axisCount; ++axis) {
      EXPECT_EQ(component(channel, axis), FchcReference::velocities()[channel][axis]);
      EXPECT_EQ(momentumAlong(axis, 1U << channel), component(channel, axis));
    }
  }
  ASSERT_EQ(allIsometries().size(), 1152);
  ASSERT_EQ(FchcReference::isometries().size(), 1152);
  for (std::size_t index = 0; index < 1152; ++index) {
    EXPECT_THAT(allIsometries()[index],
                testing::ElementsAreArray(FchcReference::isometries()[index]));
  }
}

TEST(FchcClasses, HaveTheKnownCounts) {
  EXPECT_EQ(allGates().size(), 282);
  using Invariants = std::pair<int, FchcReference::Velocity>;
  const auto invariantsOf = [](Occupancy site) {
    return Invariants{massOf(site), FchcReference::momentumOf(site)};
  };
  std::map<Invariants, int> sizes;
  std::set<FchcReference::Velocity> momenta;
  int states = 0;
  int largest = 0;
  for (const auto& [lowest, size] : listClasses(RuleKind::Uniform)) {
    sizes[invariantsOf(lowest)] = size;
    momenta.insert(FchcReference::momentumOf(lowest));
    states += size;
    largest = std::max(largest, size);
  }
  EXPECT_EQ(states, 1 << 24);
  EXPECT_EQ(momenta.size(), 7009);
  EXPECT_EQ(sizes.size(), 72'047);
  EXPECT_EQ(largest, 11'740);

  const std::vector<ClassSummary> components = listClasses(RuleKind::PairExchange);
  int inSplitClasses = 0;
  int withoutEdge = 0;
  for (const auto& [lowest, size] : components) {
    inSplitClasses += size < sizes.at(invariantsOf(lowest)) ? size : 0;
    withoutEdge += size == 1 ? 1 : 0;
  }
  EXPECT_EQ(components.size(), 72'143);
  EXPECT_EQ(inSplitClasses, 192);
  EXPECT_EQ(withoutEdge, 10'514);
  EXPECT_EQ(membersOfClass(RuleKind::PairExchange, 0b1001).size(), 12);
}

/// In a lattice of closed cells, a step is a collision that is then reversed.
State cellsOf(Size size, double density) {
  State state = makeVolume(size, density);
  forAllSites(size, [&](Site site) {
    if ((site.column + site.row + site.slice) % 2 != 0) {
      state.makeSolid(site);
    }
  });
  return state;
}

// Every fluid site touches twelve others along edges.
TEST(FchcClasses, EachSiteKeepsItsMassAndMomentumAndNoDiagonalLeaks) {
  for (const RuleKind kind : {RuleKind::PairExchange, RuleKind::Uniform}) {
    for (const double density : {0.1, 0.5, 0.8}) {
      for (const Kernel kernel : availableKernels()) {
        const State start = cellsOf({70, 10, 6}, density);
        const State end = advanced(start, 6, {kind}, kernel);
        int faults = 0;
        int changed = 0;
        forAllSites(start.info.size, [&](Site site) {
          const Occupancy before = channelsAt(start, site);
          const Occupancy after = channelsAt(end, site);
          faults += massOf(before) != massOf(after) ||
                            FchcReference::momentumOf(before) != FchcReference::momentumOf(after)
                        ? 1
                        : 0;
          changed += before != after ? 1 : 0;
        });
        EXPECT_EQ(faults, 0);
        EXPECT_GT(changed, 500);
      }
    }
  }
}

TEST(FchcClasses, NothingPassesADiagonalWall) {
  constexpr int side = 12;
  for (const Site normal : {Site{1, 1, 0}, {1, -1, 0}, {0, 1, 1}, {1, 0, -1}, {1, 1, 1}}) {
    const auto heightOf = [&](Site site) {
      return (normal.column * site.column + normal.row * site.row + normal.slice * site.slice +
              side) %
             side;
    };
    State start = makeVolume({side, side, side});
    forAllSites(start.info.size, [&](Site site) {
      if (heightOf(site) % (side / 2) == 0) {
        start.makeSolid(site);
      } else if (heightOf(site) > side / 2) {
        start.setWater(site, 0);
      }
    });
    const State end = advanced(start, 200, pushed({0.01, 0.01, 0.01}));
    forAllSites(start.info.size, [&](Site site) {
      EXPECT_TRUE(heightOf(site) < side / 2 || channelsAt(end, site) == 0);
    });
    EXPECT_EQ(sumSites(end).mass(), sumSites(start).mass());
  }
}

TEST(FchcClasses, UniformDrawsEvenlyFromTheWholeClass) {
  constexpr Occupancy incoming = 0b1001'0001;
  State start = cellsOf({64, 32, 16}, 0);
  forAllSites(start.info.size, [&](Site site) {
    start.setWater(site, start.solid[start.info.size.indexOf(site)] == 0 ? incoming : 0);
  });
  // The second step undoes the first one's reversal.
  const State end = advanced(start, 2, {RuleKind::Uniform});
  std::map<Occupancy, int> counts;
  forAllSites(start.info.size, [&](Site site) { ++counts[channelsAt(end, site)]; });
  const std::vector<Occupancy> members = membersOfClass(RuleKind::Uniform, incoming);
  ASSERT_EQ(counts.size(), members.size() + 1);
  const double expected =
      0.5 * static_cast<double>(start.info.size.siteCount()) / static_cast<double>(members.size());
  double statistic = 0;
  for (const Occupancy member : members) {
    statistic += std::pow(counts[member] - expected, 2) / expected;
  }
  EXPECT_GT(chiSquaredTail(statistic, static_cast<double>(members.size()) - 1), allowedTail);
}

}  // namespace
}  // namespace latticegas::fchc
