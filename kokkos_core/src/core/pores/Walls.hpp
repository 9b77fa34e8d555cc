#pragma once

#include <algorithm>
#include <optional>

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// A word of the mask, for a row and slice that may lie outside it. Beyond a sealed side all is
/// solid, and beyond an end the end slice repeats.
inline PoreMask::Word extendedPoresAt(const PoreMask& pores, const SampleBoundaries& surroundings,
                                      int word, int row, int slice) {
  const int within = surroundings.within(1, row);
  return within == SampleBoundaries::sealed
             ? 0
             : pores.wordsOf(within, std::clamp(slice, 0, pores.size().slices - 1))[word];
}

/// The solid sites of a word that share a face with a pore.
struct WallSites {
  PoreMask::Word flat;    ///< They meet pores along one axis only.
  PoreMask::Word sloped;  ///< They meet pores along several axes.
};

inline WallSites wallsAt(const PoreMask& pores, const SampleBoundaries& surroundings, int word,
                         int row, int slice) {
  const auto wordAt = [&](int ofRow, int ofSlice) {
    return extendedPoresAt(pores, surroundings, word, ofRow, ofSlice);
  };
  const PoreMask::Word* const own =
      pores.wordsOf(row, std::clamp(slice, 0, pores.size().slices - 1));
  const PoreMask::Word solid = ~own[word];
  const PoreMask::Word x =
      besideAlongRow(own, word, -1, surroundings) | besideAlongRow(own, word, 1, surroundings);
  const PoreMask::Word y = wordAt(row - 1, slice) | wordAt(row + 1, slice);
  const PoreMask::Word z = wordAt(row, slice - 1) | wordAt(row, slice + 1);
  const PoreMask::Word several = (x & y) | (z & (x | y));
  return {solid & (x | y | z) & ~several, solid & several};
}

/// The width of the gap in front of a site of a flat wall: the number of consecutive pores, up to
/// `most`. With pores on both sides, it is the smaller number. A narrow terrace is part of a slope,
/// and gives no value.
inline std::optional<int> gapAt(const PoreMask& pores, const SampleBoundaries& surroundings,
                                Site wall, int most) {
  const auto isPoreBeyond = [&](int face, int distance) {
    int place[] = {wall.column, wall.row, wall.slice};
    place[face / 2] += face % 2 == 0 ? -distance : distance;
    const int column = surroundings.within(0, place[0]);
    return column != SampleBoundaries::sealed &&
           (extendedPoresAt(pores, surroundings, column / PoreMask::columnsPerWord, place[1],
                            place[2]) >>
                column % PoreMask::columnsPerWord &
            1) != 0;
  };
  for (int face = 0; face < 6; ++face) {
    int gap = 0;
    while (gap < most && isPoreBeyond(face, gap + 1)) {
      ++gap;
    }
    if (gap == 0 && isPoreBeyond(face, 2) && !isPoreBeyond(face ^ 1, 1)) {
      return {};
    }
    most = gap > 0 ? gap : most;
  }
  return most;
}

}  // namespace latticegas
