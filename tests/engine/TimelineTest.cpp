#include <latticegas/Timeline.hpp>

#include "Properties.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

constexpr std::size_t snapshotBytes = std::size_t{2} * 64 * 20;

State smallStart(std::int64_t step = 0) {
  State start = makeState({{}, {64, 20}, 1, step});
  scatterSolids(start, 0.05);
  return start;
}

/// The steps that a request costs.
std::int64_t costOf(Timeline& timeline, std::int64_t step) {
  const std::int64_t before = timeline.stepsComputed();
  timeline.seek(step);
  return timeline.stepsComputed() - before;
}

RC_GTEST_PROP(Timeline, GivesTheSameBitsInAnyOrderWithinItsLimit, ()) {
  const State start = smallStart(1000);
  const std::size_t limit = anyFrom(0, 8 * snapshotBytes);
  Timeline timeline(start);
  timeline.setCacheLimit(limit);
  Simulation direct(start);
  for (const int steps : *rc::gen::container<std::vector<int>>(rc::gen::inRange(0, 300))) {
    timeline.seek(1000 + steps);
    direct.restore(start);
    direct.advance(steps);
    RC_ASSERT(static_cast<bool>(timeline.simulation().state() == direct.state()));
    RC_ASSERT(timeline.cacheBytes() <= limit);
  }
}

TEST(Timeline, CostsOnlyTheNewSteps) {
  Timeline timeline(smallStart());
  EXPECT_EQ(costOf(timeline, 50), 50);
  EXPECT_EQ(costOf(timeline, 80), 30);
  EXPECT_EQ(costOf(timeline, 50), 0);
  EXPECT_EQ(costOf(timeline, 0), 0);
  EXPECT_EQ(costOf(timeline, 90), 10);
  EXPECT_EQ(costOf(timeline, 55), 5);
}

TEST(Timeline, LeavesSnapshotsAlongAJump) {
  Timeline timeline(smallStart());
  timeline.seek(3200);
  EXPECT_EQ(costOf(timeline, 3010), 10);
}

TEST(Timeline, SpreadsAFullCacheOverTheRun) {
  for (int target = 10; target < 2000; target += 190) {
    Timeline timeline(smallStart());
    timeline.setCacheLimit(10 * snapshotBytes);
    for (int step = 0; step <= 2000; step += 10) {
      timeline.seek(step);
    }
    EXPECT_EQ(timeline.cacheBytes(), 10 * snapshotBytes);
    EXPECT_LE(costOf(timeline, target), 2 * 2000 / 10);
  }
}

TEST(Timeline, KeepsItsWorkWhenStopped) {
  Timeline timeline(smallStart());
  std::vector<double> reports;
  EXPECT_FALSE(timeline.seek(2000, [&](double done) {
    reports.push_back(done);
    return done < 0.5;
  }));
  EXPECT_TRUE(std::is_sorted(reports.begin(), reports.end()));
  EXPECT_EQ(costOf(timeline, 2000), 1000);
  EXPECT_TRUE(timeline.simulation().state() == advanced(smallStart(), 2000));
}

TEST(Timeline, KnowsItsOwnRunEvenIfItsStartIsOverwritten) {
  State start = smallStart();
  const auto viewOf = [](const State& state) { return std::make_shared<StateView>(state); };
  Timeline timeline(viewOf(start), {}, Kernel::Automatic);
  EXPECT_TRUE(timeline.adopt(viewOf(start), {}, Kernel::Automatic));
  EXPECT_FALSE(timeline.adopt(viewOf(start), {RuleKind::RothmanKeller, 1}, Kernel::Automatic));
  EXPECT_FALSE(timeline.adopt(viewOf(smallStart(1)), {}, Kernel::Automatic));
  std::swap(start.water.back(), start.oil.back());
  EXPECT_FALSE(timeline.adopt(viewOf(start), {}, Kernel::Automatic));
}

}  // namespace
}  // namespace latticegas
