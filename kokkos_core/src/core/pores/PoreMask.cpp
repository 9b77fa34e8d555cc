#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/PoreMask.hpp>
#include <latticegas/State.hpp>

#include "core/Bits.hpp"

namespace latticegas {

PoreMask::PoreMask(Size size) : size_(size) {
  for (int axis = 0; axis < 3; ++axis) {
    if (size.along(axis) < 1 || size.along(axis) > maxSideLength) {
      throw Error("A side of the scan is ", size.along(axis), " voxels long. Use 1 to ",
                  maxSideLength, ".");
    }
  }
  wordsPerRow_ = (size.columns + columnsPerWord - 1) / columnsPerWord;
  requireMemory(1.0 * sizeof(Word) * wordsPerRow_ * size.rows * size.slices, size,
                "Use a part of the scan.");
  words_.resize(firstWordOf(0, size.slices));
}

std::int64_t PoreMask::poreCount() const {
  std::int64_t count = 0;
  for (const Word word : words_) {
    count += countBits(word);
  }
  return count;
}

PoreMask PoreMask::cropped(Site corner, Size size) const {
  const int starts[] = {corner.column, corner.row, corner.slice};
  for (int axis = 0; axis < 3; ++axis) {
    const std::int64_t end = std::int64_t{starts[axis]} + size.along(axis);
    if (starts[axis] < 0 || end <= starts[axis] || end > size_.along(axis)) {
      throw Error("The crop is ", starts[axis], ":", end, " along ", "XYZ"[axis],
                  ". Use a range within 0:", size_.along(axis), " that is not empty.");
    }
  }
  PoreMask box(size);
  box.corner_ = {corner_.column + corner.column, corner_.row + corner.row,
                 corner_.slice + corner.slice};
  const int firstWord = corner.column / columnsPerWord;
  const int shift = corner.column % columnsPerWord;
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      const Word* const from = wordsOf(corner.row + row, corner.slice + slice) + firstWord;
      Word* const to = box.wordsOf(row, slice);
      for (int word = 0; word < box.wordsPerRow_; ++word) {
        const bool straddles = shift > 0 && firstWord + word + 1 < wordsPerRow_;
        to[word] =
            from[word] >> shift | (straddles ? from[word + 1] << (columnsPerWord - shift) : 0);
      }
      to[box.wordsPerRow_ - 1] &= ~Word{0} >> (box.wordsPerRow_ * columnsPerWord - size.columns);
    }
  }
  return box;
}

// Each bit is set on one rank at most, so the sum never carries and acts as a bitwise or.
void PoreMask::join(const Ranks& ranks) {
  ranks.sum(reinterpret_cast<std::int64_t*>(words_.data()), words_.size());
}

}  // namespace latticegas
