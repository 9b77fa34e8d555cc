#pragma once

#include <chrono>
#include <latticegas/Permeability.hpp>

namespace latticegas {

/// Keeps a run in a folder as it goes, from which it resumes. With no folder it does nothing.
class RunKeeper {
 public:
  /// Makes the folder, and resumes the run if it is there.
  RunKeeper(const std::string& folder, PermeabilityRun& run, Ranks ranks);

  [[nodiscard]] const std::string& path() const { return path_; }

  void save();
  /// As often as takes a twentieth of the time.
  void saveIfDue();

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::seconds shortestInterval{2};

  PermeabilityRun& run_;
  Ranks ranks_;
  std::string path_;
  Clock::time_point due_ = Clock::now() + shortestInterval;
};

}  // namespace latticegas
