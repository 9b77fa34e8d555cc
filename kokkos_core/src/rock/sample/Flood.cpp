#include "rock/sample/Flood.hpp"

#include <deque>

#include "rock/sample/Masks.hpp"

namespace latticegas {
namespace {

/// Extends each bit to both ends of the run of `open` bits that it lies in.
PoreMask::Word spreadAlongRuns(PoreMask::Word bits, PoreMask::Word open) {
  PoreMask::Word upwards = open;
  PoreMask::Word downwards = open;
  for (int shift = 1; shift < PoreMask::columnsPerWord; shift *= 2) {
    bits |= (upwards & bits << shift) | (downwards & bits >> shift);
    upwards &= upwards << shift;
    downwards &= downwards >> shift;
  }
  return bits;
}

}  // namespace

// A breadth-first search over words, which takes up to 64 sites at a time.
bool flood(PoreMask& reached, const PoreMask& within, const Surroundings& surroundings,
           std::int64_t most) {
  struct Place {
    int word;
    int row;
    int slice;
  };
  const Size size = within.size();
  const int lastWord = within.wordsPerRow() - 1;
  const int lastBit = (size.columns - 1) % PoreMask::columnsPerWord;
  PoreMask::Word* const words = reached.wordsOf(0, 0);
  std::deque<Place> queue;
  std::vector<bool> isQueued(within.words().size());
  const auto offer = [&](Place to, PoreMask::Word bits) {
    const std::size_t index = within.firstWordOf(to.row, to.slice) + to.word;
    if (const PoreMask::Word open = within.words()[index] & ~words[index]; (bits & open) != 0) {
      const PoreMask::Word added = spreadAlongRuns(bits & open, open);
      words[index] |= added;
      most -= countBits(added);
      if (!isQueued[index]) {
        isQueued[index] = true;
        queue.push_back(to);
      }
    }
  };
  const auto spreadFrom = [&](int word, int row, int slice) {
    const PoreMask::Word bits = reached.wordsOf(row, slice)[word];
    if (bits == 0) {
      return;
    }
    offer({word, row, slice}, bits << 1 | bits >> 1);
    if (word > 0 || surroundings.repeatsAlong(0)) {
      offer({word > 0 ? word - 1 : lastWord, row, slice}, (bits & 1) << (word > 0 ? 63 : lastBit));
    }
    if (word < lastWord || surroundings.repeatsAlong(0)) {
      offer({word < lastWord ? word + 1 : 0, row, slice}, bits >> (word < lastWord ? 63 : lastBit));
    }
    for (const int shift : {-1, 1}) {
      if (const int other = surroundings.within(1, row + shift); other != Surroundings::sealed) {
        offer({word, other, slice}, bits);
      }
      if (Rows{0, size.slices}.has(slice + shift)) {
        offer({word, row, slice + shift}, bits);
      }
    }
  };
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      for (int word = 0; word <= lastWord; ++word) {
        if (!isQueued[within.firstWordOf(row, slice) + word]) {
          spreadFrom(word, row, slice);
        }
      }
    }
  }
  for (; !queue.empty() && most > 0; queue.pop_front()) {
    const auto [word, row, slice] = queue.front();
    isQueued[within.firstWordOf(row, slice) + word] = false;
    spreadFrom(word, row, slice);
  }
  return queue.empty();
}

PoreMask joinedTo(int slice, const PoreMask& mask, const Surroundings& surroundings) {
  PoreMask reached = onlyIn({slice, 1}, mask);
  flood(reached, mask, surroundings);
  return reached;
}

}  // namespace latticegas
