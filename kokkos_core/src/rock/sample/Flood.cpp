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

/// A breadth-first search over words, which takes up to 64 sites at a time.
class WordSearch {
 public:
  WordSearch(PoreMask& reached, const PoreMask& within, const SampleBoundaries& surroundings)
      : reached_(reached),
        within_(within),
        surroundings_(surroundings),
        isQueued_(within.words().size()) {}

  bool addUpTo(std::int64_t most) {
    for (int slice = 0; slice < within_.size().slices; ++slice) {
      for (int row = 0; row < within_.size().rows; ++row) {
        for (int word = 0; word < within_.wordsPerRow(); ++word) {
          if (!isQueued_[indexOf({word, row, slice})]) {
            spreadFrom({word, row, slice});
          }
        }
      }
    }
    for (; !queue_.empty() && added_ < most; queue_.pop_front()) {
      isQueued_[indexOf(queue_.front())] = false;
      spreadFrom(queue_.front());
    }
    return queue_.empty();
  }

 private:
  struct Place {
    int word;
    int row;
    int slice;
  };

  [[nodiscard]] std::size_t indexOf(Place place) const {
    return within_.firstWordOf(place.row, place.slice) + place.word;
  }

  void offer(Place to, PoreMask::Word bits) {
    const std::size_t index = indexOf(to);
    PoreMask::Word& own = reached_.wordsOf(0, 0)[index];
    if (const PoreMask::Word open = within_.words()[index] & ~own; (bits & open) != 0) {
      const PoreMask::Word added = spreadAlongRuns(bits & open, open);
      own |= added;
      added_ += countBits(added);
      if (!isQueued_[index]) {
        isQueued_[index] = true;
        queue_.push_back(to);
      }
    }
  }

  void spreadFrom(Place from) {
    const PoreMask::Word bits = reached_.words()[indexOf(from)];
    if (bits == 0) {
      return;
    }
    const auto [word, row, slice] = from;
    const int lastWord = within_.wordsPerRow() - 1;
    const int lastBit = (within_.size().columns - 1) % PoreMask::columnsPerWord;
    offer(from, bits << 1 | bits >> 1);
    if (word > 0 || surroundings_.repeatsAlong(0)) {
      offer({word > 0 ? word - 1 : lastWord, row, slice}, (bits & 1) << (word > 0 ? 63 : lastBit));
    }
    if (word < lastWord || surroundings_.repeatsAlong(0)) {
      offer({word < lastWord ? word + 1 : 0, row, slice}, bits >> (word < lastWord ? 63 : lastBit));
    }
    for (const int shift : {-1, 1}) {
      if (const int other = surroundings_.within(1, row + shift);
          other != SampleBoundaries::sealed) {
        offer({word, other, slice}, bits);
      }
      if (Rows{0, within_.size().slices}.has(slice + shift)) {
        offer({word, row, slice + shift}, bits);
      }
    }
  }

  PoreMask& reached_;
  const PoreMask& within_;
  const SampleBoundaries& surroundings_;
  std::deque<Place> queue_;
  std::vector<bool> isQueued_;
  std::int64_t added_ = 0;
};

}  // namespace

bool flood(PoreMask& reached, const PoreMask& within, const SampleBoundaries& surroundings,
           std::int64_t most) {
  return WordSearch(reached, within, surroundings).addUpTo(most);
}

PoreMask connectedTo(int slice, const PoreMask& mask, const SampleBoundaries& surroundings) {
  PoreMask reached = onlyIn({slice, 1}, mask);
  flood(reached, mask, surroundings);
  return reached;
}

}  // namespace latticegas
