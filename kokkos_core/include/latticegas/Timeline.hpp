#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <latticegas/Export.hpp>
#include <latticegas/Simulation.hpp>
#include <map>
#include <memory>

namespace latticegas {

/// One run, seen at any step in any order. Going on costs the new steps alone; going back restarts
/// from the nearest earlier snapshot.
class LATTICEGAS_EXPORT Timeline {
 public:
  /// Is told the fraction done, and returns whether to go on. One rank's no stops all.
  using Progress = std::function<bool(double)>;
  /// A view that keeps its arrays alive.
  using Start = std::shared_ptr<const StateView>;

  static constexpr std::size_t defaultCacheLimit = std::size_t{256} << 20;
  static constexpr std::size_t maxSnapshotCount = 1024;

  /// Copies the start.
  explicit Timeline(const StateView& start, const Rule& rule = {},
                    Kernel kernel = Kernel::Automatic);
  /// Shares it.
  Timeline(Start start, const Rule& rule, Kernel kernel);

  [[nodiscard]] bool runsBy(const Rule& rule, Kernel kernel) const {
    return rule == rule_ && kernel == kernel_;
  }

  /// Whether these arguments would make the same run. If so, it keeps this start in place of its
  /// own, whose arrays may since have been overwritten.
  bool adopt(Start start, const Rule& rule, Kernel kernel);

  /// Brings the simulation to a step. Returns false if `progress` stopped it; the work done so far
  /// is kept.
  bool seek(std::int64_t step, const Progress& progress = {});
  /// The same, but takes every step from the present one, as an average needs.
  bool advanceTo(std::int64_t step, const Progress& progress = {});

  [[nodiscard]] const Rule& rule() const { return rule_; }
  [[nodiscard]] const Simulation& simulation() const { return simulation_; }
  [[nodiscard]] Simulation& simulation() { return simulation_; }

  /// Bounds the bytes that snapshots take on each rank. The start is extra.
  void setCacheLimit(std::size_t bytes);
  [[nodiscard]] std::size_t cacheBytes() const { return snapshots_.size() * snapshotBytes_; }

  /// The cost so far, repeated steps included.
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
  std::size_t snapshotBytes_ = 0;  // The most on any rank, so that all keep the same steps.
  std::map<std::int64_t, std::shared_ptr<const Simulation::Snapshot>> snapshots_;  // By step.
  std::size_t cacheLimit_ = defaultCacheLimit;
  std::int64_t stepsComputed_ = 0;
};

}  // namespace latticegas
