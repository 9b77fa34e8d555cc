#include <algorithm>
#include <chrono>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Timeline.hpp>
#include <limits>

namespace latticegas {
namespace {

using Clock = std::chrono::steady_clock;

/// Rules differ in cost by thousands, so the steps between reports double until they take this
/// long.
constexpr std::chrono::milliseconds timePerReport{20};
/// A long jump leaves this many snapshots behind, but none closer than a copy is worth.
constexpr std::int64_t waypointsPerJump = 16;
constexpr std::int64_t minWaypointSpacing = 100;

}  // namespace

Timeline::Timeline(const StateView& start, const Rule& rule, Kernel kernel)
    : simulation_(start, rule, kernel), start_(start), rule_(rule), kernel_(kernel) {}

bool Timeline::matches(const StateView& start, const Rule& rule, Kernel kernel) const {
  return rule == rule_ && kernel == kernel_ && start == start_;
}

bool Timeline::seek(std::int64_t step, const Progress& progress) {
  if (step < start_.info.step || step > maxStep) {
    throw Error("Step ", step, " is outside this run. Ask for one from ", start_.info.step, " to ",
                maxStep, ".");
  }
  restartNear(step);
  const std::int64_t origin = now();
  const std::int64_t spacing = std::max(minWaypointSpacing, (step - origin) / waypointsPerJump);
  std::int64_t stepsPerReport = 1;
  while (now() < step) {
    const std::int64_t done = now() - origin;
    if (progress && !progress(static_cast<double>(done) / static_cast<double>(step - origin))) {
      return false;
    }
    const std::int64_t toWaypoint = std::min(spacing - done % spacing, step - now());
    const std::int64_t steps = std::min(stepsPerReport, toWaypoint);
    const Clock::time_point began = Clock::now();
    report_.reset();
    simulation_.advance(steps);
    if (steps == stepsPerReport && Clock::now() - began < timePerReport) {
      stepsPerReport *= 2;
    }
    stepsComputed_ += steps;
    if (steps == toWaypoint) {
      takeSnapshot();
    }
  }
  return true;
}

StepReport Timeline::lastStep() const { return report_ ? *report_ : simulation_.lastStep(); }

void Timeline::setCacheLimit(std::size_t bytes) {
  cacheLimit_ = bytes;
  thinSnapshots();
}

std::size_t Timeline::snapshotBytes() const { return start_.water.size() + start_.oil.size(); }

void Timeline::restartNear(std::int64_t step) {
  StateView nearest = start_;
  StepReport report;
  if (const auto later = snapshots_.upper_bound(step); later != snapshots_.begin()) {
    const std::vector<Channels>& channels = std::prev(later)->second.channels;
    nearest.info.step = std::prev(later)->first;
    nearest.info.budget = std::prev(later)->second.budget;
    report = std::prev(later)->second.report;
    nearest.water = channels.data();
    nearest.oil = nearest.oil != nullptr ? channels.data() + start_.water.size() : nullptr;
  }
  if (now() > step || now() < nearest.info.step) {
    simulation_.restore(nearest);
    report_ = report;
  }
}

void Timeline::takeSnapshot() {
  if (snapshotBytes() > cacheLimit_) {
    return;
  }
  // Entered empty first, so that the cache never exceeds its limit even for a moment.
  snapshots_.try_emplace(now());
  thinSnapshots();
  const auto entry = snapshots_.find(now());
  if (entry == snapshots_.end()) {
    return;
  }
  std::vector<Channels>& channels = entry->second.channels;
  try {
    requireMemory(2.0 * static_cast<double>(snapshotBytes()), start_.info.size);
    channels.resize(snapshotBytes());
  } catch (const std::exception&) {
    snapshots_.erase(entry);  // Short of memory, the run matters more than its cache.
    return;
  }
  simulation_.read({channels.data(), channels.data() + start_.water.size()});
  entry->second.budget = simulation_.info().budget;
  report_ = entry->second.report = simulation_.lastStep();
}

/// Drops the snapshots whose loss leaves the shortest gap, so that the rest stay evenly spread.
/// The latest goes last.
void Timeline::thinSnapshots() {
  const std::size_t capacity = std::min(maxSnapshotCount, cacheLimit_ / snapshotBytes());
  while (snapshots_.size() > capacity) {
    auto leastMissed = snapshots_.begin();
    std::int64_t shortestGap = std::numeric_limits<std::int64_t>::max();
    std::int64_t before = start_.info.step;
    for (auto entry = snapshots_.begin(); std::next(entry) != snapshots_.end(); ++entry) {
      if (const std::int64_t gap = std::next(entry)->first - before; gap < shortestGap) {
        shortestGap = gap;
        leastMissed = entry;
      }
      before = entry->first;
    }
    snapshots_.erase(leastMissed);
  }
}

}  // namespace latticegas
