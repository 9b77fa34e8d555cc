#pragma once

#include <cstdint>
#include <latticegas/Ranks.hpp>
#include <optional>
#include <string>

class vtkImageData;

namespace latticegas {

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
  /// holds a later step. Returns what went wrong, or nothing: a failure must not end the run.
  [[nodiscard]] std::string save(vtkImageData* state, std::int64_t step) const;
};

}  // namespace latticegas
