#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <latticegas/Export.hpp>
#include <latticegas/Simulation.hpp>
#include <map>
#include <memory>

namespace latticegas {

/// One run, which can be seen at any step in any order. Going forward costs only the new steps;
/// going back restarts from the nearest earlier snapshot.
class LATTICEGAS_EXPORT Timeline {
 public:
  /// Receives the fraction done, and returns whether to go on. If one rank returns false, all stop.
  using Progress = std::function<bool(double)>;
  /// A view that keeps its arrays alive.
  using Start = std::shared_ptr<const StateView>;

  static constexpr std::size_t defaultCacheLimit = std::size_t{256} << 20;
  static constexpr std::size_t maxSnapshotCount = 1024;

  /// Copies the initial state.
  explicit Timeline(const StateView& start, const Rule& rule = {},
                    Kernel kernel = Kernel::Automatic);
  /// Shares the initial state, without copying it.
  Timeline(Start start, const Rule& rule, Kernel kernel);

  [[nodiscard]] bool runsBy(const Rule& rule, Kernel kernel) const {
    return rule == rule_ && kernel == kernel_;
  }

  /// Returns whether these arguments would make the same run. If so, the timeline keeps this start
  /// in place of its own, whose arrays may since have been overwritten.
  bool adopt(Start start, const Rule& rule, Kernel kernel);

  /// Brings the simulation to a step. Returns false if `progress` stopped it; the work done so far
  /// is kept.
  bool seek(std::int64_t step, const Progress& progress = {});
  /// As `seek`, but it takes every step from the present one, as a time average needs.
  bool advanceTo(std::int64_t step, const Progress& progress = {});

  [[nodiscard]] const Rule& rule() const { return rule_; }
  [[nodiscard]] const Simulation& simulation() const { return simulation_; }
  [[nodiscard]] Simulation& simulation() { return simulation_; }

  /// Limits the bytes that snapshots take on each rank. The initial state does not count.
  void setCacheLimit(std::size_t bytes);
  [[nodiscard]] std::size_t cacheBytes() const { return snapshots_.size() * snapshotBytes_; }

  /// The number of steps computed so far, including repeated ones.
  [[nodiscard]] std::int64_t stepsComputed() const { return stepsComputed_; }

 private:
  [[nodiscard]] std::int64_t now() const { return simulation_.info().step; }
  [[nodiscard]] const Ranks& ranks() const { return simulation_.info().ranks; }
  void restartNear(std::int64_t step);
  void takeSnapshot();
  void thinSnapshots();

  Simulation simulation_;
  Start start_;
  std::size_t fingerprint_;
  Rule rule_;
  Kernel kernel_;
  // The largest on any rank, so that all ranks keep the same steps.
  std::size_t snapshotBytes_ = 0;
  std::map<std::int64_t, std::shared_ptr<const Simulation::Snapshot>> snapshots_;  // By step.
  std::size_t cacheLimit_ = defaultCacheLimit;
  std::int64_t stepsComputed_ = 0;
};

}  // namespace latticegas
