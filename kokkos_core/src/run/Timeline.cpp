#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <chrono>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Timeline.hpp>
#include <limits>
#include <string_view>

namespace latticegas {
namespace {

using Clock = std::chrono::steady_clock;

/// Rules differ in cost by a factor of thousands, so the steps between progress reports double
/// until they take this long.
constexpr std::chrono::milliseconds timePerReport{100};
/// A long jump leaves this many snapshots behind, but never so close together that copying costs
/// more than it saves.
constexpr std::int64_t waypointsPerJump = 16;
constexpr std::int64_t minWaypointSpacing = 100;

/// A hash of the arrays. It stands in for a copy, which would cost as much memory as the run.
std::size_t fingerprintOf(const StateView& state) {
  std::size_t hash = 0;
  const auto add = [&](const auto* values, int perSite) {
    const std::size_t bytes =
        values != nullptr ? state.info.ownSize().siteCount() * perSite * sizeof(*values) : 0;
    boost::hash_combine(
        hash, std::hash<std::string_view>()({reinterpret_cast<const char*>(values), bytes}));
  };
  add(state.water, state.info.traits().siteBytes);
  add(state.oil, state.info.traits().siteBytes);
  add(state.hasSolids() ? state.solid : nullptr, 1);
  add(state.wallCharge, 1);
  add(state.surfactant, 1);
  add(state.dipoles, state.info.traits().channels);
  return hash;
}

Timeline::Start copyOfStart(const StateView& start) {
  validate(start);
  const auto owner = std::make_shared<std::pair<State, StateView>>(start, StateView());
  owner->second = owner->first;
  return {owner, &owner->second};
}

}  // namespace

Timeline::Timeline(const StateView& start, const Rule& rule, Kernel kernel)
    : Timeline(copyOfStart(start), rule, kernel) {}

Timeline::Timeline(Start start, const Rule& rule, Kernel kernel)
    : simulation_(*start, rule, kernel),
      start_(std::move(start)),
      fingerprint_(fingerprintOf(*start_)),
      rule_(rule),
      kernel_(kernel) {
  for (const std::size_t bytes : ranks().gather(std::vector{simulation_.snapshotBytes()})) {
    snapshotBytes_ = std::max(snapshotBytes_, bytes);
  }
}

bool Timeline::adopt(Start start, const Rule& rule, Kernel kernel) {
  if (start->info.ranks.any(!(runsBy(rule, kernel) && start->info == start_->info &&
                              fingerprintOf(*start) == fingerprint_))) {
    return false;
  }
  start_ = std::move(start);
  return true;
}

bool Timeline::seek(std::int64_t step, const Progress& progress) {
  if (step < start_->info.step || step > maxStep) {
    throw Error("Step ", step, " is outside this run. Ask for a step from ", start_->info.step,
                " to ", maxStep, ".");
  }
  simulation_.cancelAveraging();
  restartNear(step);
  return advanceTo(step, progress);
}

bool Timeline::advanceTo(std::int64_t step, const Progress& progress) {
  const std::int64_t origin = now();
  const std::int64_t spacing = std::max(minWaypointSpacing, (step - origin) / waypointsPerJump);
  std::int64_t stepsPerReport = 1;
  while (now() < step) {
    const std::int64_t done = now() - origin;
    const double share = static_cast<double>(done) / static_cast<double>(step - origin);
    if (ranks().any(progress && !progress(share))) {
      simulation_.balanceBudget();
      if (done > 0) {
        takeSnapshot();  // The steps so far then survive a look at an earlier frame.
      }
      return false;
    }
    const std::int64_t toWaypoint = std::min(spacing - done % spacing, step - now());
    const std::int64_t steps = std::min(stepsPerReport, toWaypoint);
    const Clock::time_point began = Clock::now();
    simulation_.takeSteps(steps);
    if (steps == stepsPerReport && !ranks().any(Clock::now() - began >= timePerReport)) {
      stepsPerReport *= 2;
    }
    stepsComputed_ += steps;
    if (steps == toWaypoint) {
      simulation_.balanceBudget();
      takeSnapshot();
    }
  }
  return true;
}

void Timeline::setCacheLimit(std::size_t bytes) {
  cacheLimit_ = bytes;
  thinSnapshots();
}

void Timeline::restartNear(std::int64_t step) {
  const auto later = snapshots_.upper_bound(step);
  if (later == snapshots_.begin()) {
    if (now() > step) {
      simulation_.restore(*start_);
    }
  } else if (const auto& [nearest, snapshot] = *std::prev(later); now() > step || now() < nearest) {
    simulation_.restore(*snapshot);
  }
}

void Timeline::takeSnapshot() {
  // The entry is added empty and the cache thinned first, so that it never exceeds its limit even
  // for a moment.
  if (snapshotBytes_ > cacheLimit_ || !snapshots_.try_emplace(now()).second) {
    return;
  }
  thinSnapshots();
  if (snapshots_.erase(now()) == 0) {
    return;
  }
  std::shared_ptr<const Simulation::Snapshot> snapshot;
  try {
    requireMemory(2.0 * static_cast<double>(snapshotBytes_), start_->info.size);
    snapshot = simulation_.snapshot();
  } catch (const std::exception&) {
    // When memory is short, the run matters more than its cache.
  }
  if (!ranks().any(snapshot == nullptr)) {
    snapshots_.emplace(now(), std::move(snapshot));
  }
}

/// Drops the snapshots whose loss leaves the shortest gap, so that the rest stay evenly spread.
/// The latest goes last.
void Timeline::thinSnapshots() {
  const std::size_t capacity = std::min(maxSnapshotCount, cacheLimit_ / snapshotBytes_);
  while (snapshots_.size() > capacity) {
    auto leastMissed = snapshots_.begin();
    std::int64_t shortestGap = std::numeric_limits<std::int64_t>::max();
    std::int64_t before = start_->info.step;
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
