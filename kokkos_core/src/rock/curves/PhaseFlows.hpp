#pragma once

#include <latticegas/Permeability.hpp>
#include <optional>

#include "rock/curves/Setup.hpp"
#include "rock/curves/Stage.hpp"

namespace latticegas {

/// Measures the absolute permeability of the window, and then each fluid's effective permeability
/// at the stages that need one, as a single-phase flow through that fluid's sites. This is the
/// limit of a low capillary number, with no viscous coupling.
class PhaseFlows {
 public:
  /// The setup and the stages must outlive this object.
  PhaseFlows(const Setup& setup, Stages& stages) : setup_(setup), stages_(stages) {}

  [[nodiscard]] const PhaseFlow& ofAllPores() const { return ofAllPores_; }
  /// The number of flows that the stages so far still lack.
  [[nodiscard]] int countWaiting() const;
  /// Takes a few steps of the first flow that is waiting.
  void advance();
  /// The flow under way, or null.
  [[nodiscard]] const PermeabilityRun* current() const { return run_ ? &*run_ : nullptr; }
  /// The number of flows that this object has simulated, not counting reused results.
  [[nodiscard]] int countFinishedRuns() const { return finishedRuns_; }
  void free() { run_.reset(); }

  void archive(Archive& archive) { archive(ofAllPores_); }
  /// The flow under way has a file of its own, whose name starts with this path.
  void saveBeside(const std::string& path);
  void resumeBeside(const std::string& path);
  /// Removes the file of the flow that was saved before. Call it once the run's own file no longer
  /// needs that.
  void removeOutdatedFile();

 private:
  static constexpr int allPores = -1;

  struct Job {
    std::size_t stage;
    int fluid;  ///< 0 for water, 1 for oil, or `allPores`.
  };

  [[nodiscard]] std::vector<Job> waiting() const;
  [[nodiscard]] bool needsFlows(std::size_t stage) const;
  [[nodiscard]] PhaseFlow& flowOf(const Job& job);
  void start(const Job& job);
  [[nodiscard]] std::string pathBeside(const std::string& path) const;

  const Setup& setup_;
  Stages& stages_;
  PhaseFlow ofAllPores_;
  std::optional<PermeabilityRun> run_;
  int finishedRuns_ = 0;
  std::string savedAt_;
  std::string outdated_;
};

}  // namespace latticegas
