#pragma once

#include <cstdint>
#include <latticegas/Ranks.hpp>
#include <optional>
#include <string>

class vtkImageData;

namespace latticegas {

/// The identity of a run, which tells its own checkpoints from other files. Only the first rank
/// knows it.
struct Lineage {
  std::uint32_t run = 0;  ///< The checksum of its first state and its rule.
  std::string startFile;  ///< Empty unless the run starts from a file.
  std::int64_t startStep = 0;

  /// Computes `run`. The field data of the start must hold the rule.
  static std::uint32_t runFrom(vtkImageData* start, const Ranks& ranks);
};

/// When and where a run saves its state.
struct Checkpoints {
  int interval = 0;  ///< 0 for never.
  std::string file;  ///< With "{step}" in the name, each checkpoint gets its own file.
  Ranks ranks;       ///< The first rank writes the slabs of all into one file.

  /// Throws unless checkpoints are off or can be written.
  void validate() const;

  /// The first step after this one that is due, if it comes no later than `last`.
  [[nodiscard]] std::optional<std::int64_t> nextAfter(std::int64_t step, std::int64_t last) const;

  /// Replaces the file atomically, so that a crash leaves the old one or the new one. It keeps a
  /// file that holds a later step, and writes under another name if the file is not the run's own.
  /// Returns a warning, or nothing: a failure must not end the run.
  [[nodiscard]] std::string save(vtkImageData* state, std::int64_t step, const Lineage& run) const;
};

}  // namespace latticegas
