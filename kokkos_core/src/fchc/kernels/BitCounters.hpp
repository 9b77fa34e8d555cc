#pragma once

#include "fchc/kernels/Words.hpp"

namespace latticegas::fchc {

/// A carry-save adder: adds two words bitwise to one digit of a sum, and returns the carry.
template <typename Word>
LATTICEGAS_KERNEL Word carrySaveAdd(Word& digit, const Word& one, const Word& other) {
  const Word unlike = digit ^ one;
  const Word carry = (digit & one) | (unlike & other);
  digit = unlike ^ other;
  return carry;
}

/// Bit-sliced counters: one for each site of a word, with a word for each binary digit.
template <typename Word, int DigitCount>
struct BitCounters {
  Word digits[DigitCount] = {};

  /// Adds a bit from each of two planes to every counter.
  LATTICEGAS_KERNEL void add(const Word& one, const Word& other) {
    Word carry = carrySaveAdd(digits[0], one, other);
    LATTICEGAS_UNROLL
    for (int digit = 1; digit < DigitCount; ++digit) {
      carry = carrySaveAdd(digits[digit], carry, Word{});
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

  /// The sum of the counters of all sites.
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
