#pragma once

#include <chrono>
#include <filesystem>
#include <latticegas/Error.hpp>
#include <latticegas/Ranks.hpp>

namespace latticegas {

/// Keeps a run in a folder as it goes, from which it resumes. With no folder it does nothing.
template <typename Run>
class RunKeeper {
 public:
  /// Makes the folder, and resumes the run if it is there.
  RunKeeper(const std::string& folder, Run& run, Ranks ranks)
      : run_(run), ranks_(std::move(ranks)) {
    if (folder.empty() || run.isDone()) {
      return;
    }
    std::error_code failure;
    std::filesystem::create_directories(folder, failure);
    if (std::error_code ignored; !std::filesystem::is_directory(folder, ignored)) {
      throw Error("The folder ", folder, " cannot be made: ", failure.message(), ". Use another.");
    }
    path_ = std::filesystem::path(folder) / run.fileName();
    if (ranks_.any(std::filesystem::exists(path_, failure))) {
      run.resume(path_);
    }
  }

  [[nodiscard]] const std::string& path() const { return path_; }

  void save() {
    if (!path_.empty()) {
      const Clock::time_point start = Clock::now();
      run_.save(path_);
      due_ =
          Clock::now() + std::max<Clock::duration>(shortestInterval, 20 * (Clock::now() - start));
    }
  }

  /// Advances the run until it is done, or `report` returns false. That is called ten times a
  /// second. The run is saved at the end, and as often as takes a twentieth of the time.
  template <typename Report>
  void advanceWhile(const Report& report) {
    bool goesOn = true;
    for (Clock::time_point reportDue = Clock::now(); goesOn && !run_.isDone();) {
      run_.advance();
      if (ranks_.any(Clock::now() >= reportDue)) {
        goesOn = report();
        if (goesOn && !path_.empty() && ranks_.any(Clock::now() >= due_)) {
          save();
        }
        reportDue = Clock::now() + std::chrono::milliseconds(100);
      }
    }
    save();
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::seconds shortestInterval{2};

  Run& run_;
  Ranks ranks_;
  std::string path_;
  Clock::time_point due_ = Clock::now() + shortestInterval;
};

}  // namespace latticegas
