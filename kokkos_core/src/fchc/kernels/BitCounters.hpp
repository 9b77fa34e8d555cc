#pragma once

#include "fchc/kernels/Words.hpp"

namespace latticegas::fchc {

/// Adds two words to one digit of a sum, and returns the carry.
template <typename Word>
LATTICEGAS_KERNEL Word addToDigit(Word& digit, const Word& one, const Word& other) {
  const Word unlike = digit ^ one;
  const Word carry = (digit & one) | (unlike & other);
  digit = unlike ^ other;
  return carry;
}

/// A counter for each site of a word, as planes of their binary digits.
template <typename Word, int DigitCount>
struct BitCounters {
  Word digits[DigitCount] = {};

  /// Adds a bit from each of two planes to every counter.
  LATTICEGAS_KERNEL void add(const Word& one, const Word& other) {
    Word carry = addToDigit(digits[0], one, other);
    LATTICEGAS_UNROLL
    for (int digit = 1; digit < DigitCount; ++digit) {
      carry = addToDigit(digits[digit], carry, Word{});
    }
  }

  [[nodiscard]] LATTICEGAS_KERNEL int at(int site) const {
    int count = 0;
    LATTICEGAS_UNROLL
    for (int digit = 0; digit < DigitCount; ++digit) {
      count |= static_cast<int>(digits[digit] >> site & 1) << digit;
    }
    return count;
  }

  /// Of all sites.
  [[nodiscard]] LATTICEGAS_KERNEL int total() const {
    int sum = 0;
    LATTICEGAS_UNROLL
    for (int digit = 0; digit < DigitCount; ++digit) {
      Bits rows[rowsIn<Word>];
      store(rows, digits[digit]);
      LATTICEGAS_UNROLL
      for (const Bits row : rows) {
        sum += countBits(row) << digit;
      }
    }
    return sum;
  }
};

}  // namespace latticegas::fchc
