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

// Bits that are set on one rank at most never carry.
void PoreMask::join(const Ranks& ranks) {
  ranks.sum(reinterpret_cast<std::int64_t*>(words_.data()), words_.size());
}

}  // namespace latticegas
