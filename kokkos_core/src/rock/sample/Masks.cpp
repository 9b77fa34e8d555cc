#include "rock/sample/Masks.hpp"

#include <algorithm>
#include <functional>

#include "core/Bits.hpp"

namespace latticegas {
namespace {

template <typename Operation>
PoreMask combined(PoreMask one, const PoreMask& other, const Operation& operation) {
  PoreMask::Word* const words = one.wordsOf(0, 0);
  std::transform(words, words + one.words().size(), other.words().begin(), words, operation);
  return one;
}

/// Calls `visit(word, bit, number)` for each site of a mask.
template <typename Visitor>
void forEachNumberedBit(const PoreMask& mask, const Visitor& visit) {
  std::size_t number = 0;
  for (std::size_t word = 0; word < mask.words().size(); ++word) {
    for (PoreMask::Word left = mask.words()[word]; left != 0; left &= left - 1) {
      visit(word, lowestBitOf(left), number++);
    }
  }
}

}  // namespace

PoreMask operator&(PoreMask one, const PoreMask& other) {
  return combined(std::move(one), other, std::bit_and<>());
}

PoreMask operator|(PoreMask one, const PoreMask& other) {
  return combined(std::move(one), other, std::bit_or<>());
}

PoreMask operator-(PoreMask one, const PoreMask& other) {
  return combined(std::move(one), other, [](auto kept, auto removed) { return kept & ~removed; });
}

PoreMask operator~(const PoreMask& mask) {
  PoreMask others = combined(mask, mask, [](auto bits, auto /*same*/) { return ~bits; });
  const int spare = mask.wordsPerRow() * PoreMask::columnsPerWord - mask.size().columns;
  for (std::size_t end = mask.wordsPerRow(); end <= mask.words().size();
       end += mask.wordsPerRow()) {
    others.wordsOf(0, 0)[end - 1] &= ~PoreMask::Word{0} >> spare;
  }
  return others;
}

PoreMask shiftedMask(const PoreMask& mask, int axis, int sign,
                     const SampleBoundaries& surroundings) {
  const Size size = mask.size();
  PoreMask beside(size);
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      const int fromRow = surroundings.within(1, row + (axis == 1 ? sign : 0));
      const int fromSlice = slice + (axis == 2 ? sign : 0);
      if (fromRow == SampleBoundaries::sealed || !Rows{0, size.slices}.has(fromSlice)) {
        continue;
      }
      const PoreMask::Word* const from = mask.wordsOf(fromRow, fromSlice);
      for (int word = 0; word < mask.wordsPerRow(); ++word) {
        beside.wordsOf(row, slice)[word] =
            axis == 0 ? besideAlongRow(from, word, sign, surroundings) : from[word];
      }
    }
  }
  return beside;
}

PoreMask dilated(const PoreMask& mask, const SampleBoundaries& surroundings) {
  PoreMask grown = mask;
  for (int face = 0; face < 6; ++face) {
    grown = shiftedMask(mask, face / 2, face % 2 == 0 ? -1 : 1, surroundings) | grown;
  }
  return grown;
}

PoreMask onlyIn(Rows slices, const PoreMask& mask) {
  PoreMask part(mask.size());
  std::copy(mask.wordsOf(0, slices.first), mask.wordsOf(0, slices.end()),
            part.wordsOf(0, slices.first));
  return part;
}

std::int64_t countIn(Rows slices, const PoreMask& mask) {
  std::int64_t count = 0;
  std::for_each(mask.wordsOf(0, slices.first), mask.wordsOf(0, slices.end()),
                [&](PoreMask::Word word) { count += countBits(word); });
  return count;
}

std::vector<PoreMask::Word> packed(const PoreMask& part, const PoreMask& whole) {
  std::vector<PoreMask::Word> bits(whole.poreCount() / 64 + 1);
  forEachNumberedBit(whole, [&](std::size_t word, int bit, std::size_t number) {
    bits[number / 64] |= (part.words()[word] >> bit & 1) << number % 64;
  });
  return bits;
}

PoreMask unpacked(const std::vector<PoreMask::Word>& bits, const PoreMask& whole) {
  PoreMask part(whole.size());
  PoreMask::Word* const words = part.wordsOf(0, 0);
  forEachNumberedBit(whole, [&](std::size_t word, int bit, std::size_t number) {
    words[word] |= (bits.at(number / 64) >> number % 64 & 1) << bit;
  });
  return part;
}

}  // namespace latticegas
