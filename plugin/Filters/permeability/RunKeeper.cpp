#include "permeability/RunKeeper.hpp"

#include <filesystem>
#include <latticegas/Error.hpp>

namespace latticegas {

RunKeeper::RunKeeper(const std::string& folder, PermeabilityRun& run, Ranks ranks)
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

void RunKeeper::save() {
  if (!path_.empty()) {
    const Clock::time_point start = Clock::now();
    run_.save(path_);
    due_ = Clock::now() + std::max<Clock::duration>(shortestInterval, 20 * (Clock::now() - start));
  }
}

void RunKeeper::saveIfDue() {
  if (!path_.empty() && ranks_.any(Clock::now() >= due_)) {
    save();
  }
}

}  // namespace latticegas
