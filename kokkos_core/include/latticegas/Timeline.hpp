#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <latticegas/Export.hpp>
#include <latticegas/Simulation.hpp>
#include <map>
#include <optional>

namespace latticegas {

/// One run, seen at any step in any order. Going on costs the new steps alone; going back restarts
/// from the nearest earlier snapshot.
class LATTICEGAS_EXPORT Timeline {
 public:
  /// Is told the fraction done, and returns whether to go on.
  using Progress = std::function<bool(double)>;

  static constexpr std::size_t defaultCacheLimit = std::size_t{256} << 20;
  static constexpr std::size_t maxSnapshotCount = 1024;

  explicit Timeline(const StateView& start, const Rule& rule = {},
                    Kernel kernel = Kernel::Automatic);

  /// Whether these arguments would make the same run.
  [[nodiscard]] bool matches(const StateView& start, const Rule& rule, Kernel kernel) const;

  /// Brings the simulation to a step. Returns false if `progress` stopped it; the work done so far
  /// is kept.
  bool seek(std::int64_t step, const Progress& progress = {});

  [[nodiscard]] const Rule& rule() const { return rule_; }
  [[nodiscard]] const Simulation& simulation() const { return simulation_; }
  /// As `Simulation::lastStep`, also for a step that came from a snapshot.
  [[nodiscard]] StepReport lastStep() const;

  /// Bounds the bytes that snapshots take, at one a site and fluid each. The start is extra.
  void setCacheLimit(std::size_t bytes);
  [[nodiscard]] std::size_t cacheBytes() const { return snapshots_.size() * snapshotBytes(); }

  /// The cost so far, repeated steps included.
  [[nodiscard]] std::int64_t stepsComputed() const { return stepsComputed_; }

 private:
  struct Snapshot {
    std::vector<Channels> channels;  // Water, then oil.
    Budget budget;
    StepReport report;
  };

  [[nodiscard]] std::int64_t now() const { return simulation_.info().step; }
  [[nodiscard]] std::size_t snapshotBytes() const;
  void restartNear(std::int64_t step);
  void takeSnapshot();
  void thinSnapshots();

  Simulation simulation_;
  State start_;
  Rule rule_;
  Kernel kernel_;
  std::map<std::int64_t, Snapshot> snapshots_;  // By step.
  std::optional<StepReport> report_;            // Of the present step, once it is known.
  std::size_t cacheLimit_ = defaultCacheLimit;
  std::int64_t stepsComputed_ = 0;
};

}  // namespace latticegas
