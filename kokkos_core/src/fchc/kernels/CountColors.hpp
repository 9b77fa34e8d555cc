#pragma once

#include "fchc/kernels/BitCounters.hpp"
#include "fchc/storage/Colors.hpp"

// The first part of a step of two fluids. Its arithmetic is bit-sliced: it adds numbers for a whole
// word of sites at once, with a word for each binary digit.

namespace latticegas::fchc {

/// Counts the particles of each site with a tree of carry-save adders, into five digits that must
/// start as 0.
template <typename Word>
LATTICEGAS_KERNEL void countChannels(const Bits* channel0, std::ptrdiff_t pitch, Word* digits) {
  Word eights[3];
  LATTICEGAS_UNROLL
  for (std::ptrdiff_t group = 0; group < 3; ++group) {
    Word twos[4];
    LATTICEGAS_UNROLL
    for (std::ptrdiff_t pair = 0; pair < 4; ++pair) {
      const Bits* const first = channel0 + (8 * group + 2 * pair) * pitch;
      twos[pair] = carrySaveAdd(digits[0], load<Word>(first), load<Word>(first + pitch));
    }
    const Word fours = carrySaveAdd(digits[1], twos[0], twos[1]);
    eights[group] = carrySaveAdd(digits[2], fours, carrySaveAdd(digits[1], twos[2], twos[3]));
  }
  digits[3] = eights[0];
  digits[4] = carrySaveAdd(digits[3], eights[1], eights[2]);
}

/// One of the three stages of an 8 x 8 bit transpose, from eight digits to bytes. After all three,
/// byte b of word k holds the number of site 8 b + k.
template <int Side, typename Word>
LATTICEGAS_KERNEL void transposeSquares(Word* words) {
  constexpr Bits lowHalves = (Side == 4 ? 0x0f : Side == 2 ? 0x33 : 0x55) * lowBits;
  LATTICEGAS_UNROLL
  for (int entry = 0; entry < 8; ++entry) {
    if ((entry & Side) == 0) {
      const Word unlike = (words[entry] >> Side ^ words[entry + Side]) & lowHalves;
      words[entry] = words[entry] ^ unlike << Side;
      words[entry + Side] = words[entry + Side] ^ unlike;
    }
  }
}

template <typename Word>
LATTICEGAS_KERNEL void countColors(const Planes& planes, const Colors& colors, int slice, int word,
                                   int row) {
  Word mass[6] = {};
  Word oil[5] = {};
  countChannels(planes.particlesOf(slice, word) + row, planes.pitch, mass);
  countChannels(planes.oilOf(slice, word) + row, planes.pitch, oil);

  // The charge is the mass minus twice the oil. It is stored two digits up, since its unit is a
  // quarter.
  static_assert(Colors::unitsPerCharge == 4);
  Word charge[8] = {{}, {}, mass[0]};
  Word carry = ~Word{};
  Word hasOil{};
  Word hasWater{};
  LATTICEGAS_UNROLL
  for (int digit = 0; digit < 5; ++digit) {
    charge[3 + digit] = mass[1 + digit];
    carry = carrySaveAdd(charge[3 + digit], ~oil[digit], carry);
    hasOil = hasOil | oil[digit];
    hasWater = hasWater | (oil[digit] ^ mass[digit]);
  }

  Bits* const first = colors.of(planes, slice, word) + row;
  const std::ptrdiff_t pitch = planes.pitch;
  store(first + Colors::IsAllOil * pitch, hasOil & ~hasWater);
  store(first + Colors::IsMixed * pitch, hasOil & hasWater);
  store(first + Colors::IsMostlyOil * pitch, charge[7]);
  transposeSquares<4>(charge);
  transposeSquares<2>(charge);
  transposeSquares<1>(charge);
  const Word solid = ~load<Word>(planes.fluidOf(slice, word) + row);
  // In two loops, since a GPU's load would wait for the store before it.
  LATTICEGAS_UNROLL
  for (int plane = 0; plane < 8; ++plane) {
    const Word marks = solid >> plane & lowBits;
    charge[plane] = charge[plane] | (load<Word>(first + plane * pitch) & ((marks << 8) - marks));
  }
  LATTICEGAS_UNROLL
  for (int plane = 0; plane < 8; ++plane) {
    store(first + plane * pitch, charge[plane]);
  }
}

}  // namespace latticegas::fchc
