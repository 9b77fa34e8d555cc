#pragma once

#include <latticegas/Census.hpp>

namespace latticegas {

/// The blocks that have sites in a rank's own rows, the first of which another rank may own.
class TouchedBlocks {
 public:
  /// Throws if a census of each does not fit the memory.
  TouchedBlocks(const StateInfo& info, int blockSize);

  [[nodiscard]] Size grid() const { return grid_; }

  /// The rows of a row of these blocks that the rank holds, counted from its first.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Rows rowsOf(int blockRow) const {
    const std::int64_t first = std::int64_t{blockRow} * blockSize_ - rowsBelow_;
    const auto from = static_cast<int>(first > 0 ? first : 0);
    const auto to = static_cast<int>(first + blockSize_ < ownRows_ ? first + blockSize_ : ownRows_);
    return {from, to - from};
  }

  /// Turns the counts of these blocks into the full counts of those that the rank owns.
  void complete(const StateInfo& info, std::vector<Census>& blocks) const;

 private:
  int blockSize_;
  int ownRows_;
  int rowsBelow_;  // Of the first block.
  Size grid_;
};

}  // namespace latticegas
