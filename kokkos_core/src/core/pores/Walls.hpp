#pragma once

#include <algorithm>

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// Any row and slice will do. Beyond a seal all is solid, and beyond an end its slice goes on.
inline PoreMask::Word extendedPoresAt(const PoreMask& pores, const Surroundings& surroundings,
                                      int word, int row, int slice) {
  const int within = surroundings.within(1, row);
  return within == Surroundings::sealed
             ? 0
             : pores.wordsOf(within, std::clamp(slice, 0, pores.size().slices - 1))[word];
}

/// The solid sites of a word that meet pores through their faces.
struct WallSites {
  PoreMask::Word flat;    ///< These do so along one axis,
  PoreMask::Word sloped;  ///< and these along several.
};

inline WallSites wallsAt(const PoreMask& pores, const Surroundings& surroundings, int word, int row,
                         int slice) {
  const auto wordAt = [&](int ofRow, int ofSlice) {
    return extendedPoresAt(pores, surroundings, word, ofRow, ofSlice);
  };
  const PoreMask::Word* const own = pores.wordsOf(row, std::clamp(slice, 0, pores.size().slices - 1));
  const PoreMask::Word solid = ~own[word];
  const PoreMask::Word x = besideAlongRow(own, word, -1, surroundings) | besideAlongRow(own, word, 1, surroundings);
  const PoreMask::Word y = wordAt(row - 1, slice) | wordAt(row + 1, slice);
  const PoreMask::Word z = wordAt(row, slice - 1) | wordAt(row, slice + 1);
  const PoreMask::Word several = (x & y) | (z & (x | y));
  return {solid & (x | y | z) & ~several, solid & several};
}

}  // namespace latticegas
