#pragma once

#include <cstdint>
#include <latticegas/Ranks.hpp>
#include <optional>
#include <string>

class vtkImageData;

namespace latticegas {

/// What tells a run's own checkpoints from other files. Only the first rank knows it.
struct Lineage {
  std::uint32_t run = 0;  ///< The checksum of its first state and its rule.
  std::string startFile;  ///< Empty unless it starts from one.
  std::int64_t startStep = 0;

  /// The field data of the start holds the rule.
  static std::uint32_t runFrom(vtkImageData* start, const Ranks& ranks);
};

/// When and where a run saves its state.
struct Checkpoints {
  int interval = 0;  ///< 0 for never.
  std::string file;  ///< "{step}" in it gives each its own name.
  Ranks ranks;       ///< The first writes the slabs of all into one file.

  /// Throws unless they are off or can be written.
  void validate() const;

  /// The first step after this one that is due, if it comes no later than `last`.
  [[nodiscard]] std::optional<std::int64_t> nextAfter(std::int64_t step, std::int64_t last) const;

  /// Replaces the file in one act, so that a crash leaves the old or the new. It spares a file that
  /// holds a later step, and goes beside one that is not the run's own. Returns what the user
  /// should know, if anything: a failure must not end the run.
  [[nodiscard]] std::string save(vtkImageData* state, std::int64_t step, const Lineage& run) const;
};

}  // namespace latticegas
