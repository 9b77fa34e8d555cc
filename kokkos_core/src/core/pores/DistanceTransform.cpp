#include "core/pores/DistanceTransform.hpp"

#include <algorithm>
#include <cmath>

#include "core/runtime/Launch.hpp"

namespace latticegas {
namespace {

/// The squared distances to the solid in one slice. They are 0 at solid sites.
using SliceDepths = std::vector<std::uint16_t>;

/// Finds the squared distance to the nearest solid straight along z, for a word of pores at a time.
void measureAlongZ(const PoreSpace& pores, int row, int slice, std::uint16_t* depths) {
  const PoreMask& mask = pores.mask();
  for (int word = 0; word < mask.wordsPerRow(); ++word) {
    PoreMask::Word open = mask.wordsOf(row, slice)[word];
    const auto wordAt = [&](int other) {
      return mask.wordsOf(row, pores.surroundings().within(2, other))[word];
    };
    for (int distance = 1; open != 0; ++distance) {
      const PoreMask::Word further =
          distance < maxDistance ? open & wordAt(slice - distance) & wordAt(slice + distance) : 0;
      for (PoreMask::Word ended = open & ~further; ended != 0; ended &= ended - 1) {
        depths[word * PoreMask::columnsPerWord + lowestBitOf(ended)] =
            static_cast<std::uint16_t>(distance * distance);
      }
      open = further;
    }
  }
}

/// One pass of the separable distance transform (Saito and Toriwaki, 1994): the least squared
/// distance if the way to the solid may start with a move along `axis`, x or y.
std::uint16_t shortenAlong(int axis, const SampleBoundaries& sample, const SliceDepths& depths,
                           Site pore) {
  const auto depthAt = [&](int shift) {
    const int place = sample.within(axis, (axis == 0 ? pore.column : pore.row) + shift);
    if (place == SampleBoundaries::sealed) {
      return 0;
    }
    return int{depths[sample.size.indexOf(axis == 0 ? Site{place, pore.row}  //
                                                    : Site{pore.column, place})]};
  };
  int least = depthAt(0);
  for (int shift = 1; shift * shift < least && shift <= sample.size.along(axis); ++shift) {
    least = std::min(least, shift * shift + std::min(depthAt(-shift), depthAt(shift)));
  }
  return static_cast<std::uint16_t>(least);
}

}  // namespace

std::vector<std::uint16_t> squaredDistancesOf(const PoreSpace& pores, Rows slices) {
  const Size size = pores.size();
  const std::size_t firstPore = pores.poresBeforeSlice(slices.first);
  std::vector<std::uint16_t> depths(pores.poresBeforeSlice(slices.end()) - firstPore);
  forEachOnHost("LatticeGas::Pores::measureDepths", slices.count, [&](int index) {
    const int slice = slices.first + index;
    SliceDepths alongZ(size.indexOf({0, size.rows}));
    SliceDepths alongYAndZ(alongZ.size());
    for (int row = 0; row < size.rows; ++row) {
      measureAlongZ(pores, row, slice, &alongZ[size.indexOf({0, row})]);
    }
    std::size_t number = pores.poresBeforeSlice(slice) - firstPore;
    for (int row = 0; row < size.rows; ++row) {
      forEachPore(pores.mask(), row, slice, [&](Site pore) {
        alongYAndZ[size.indexOf({pore.column, row})] =
            shortenAlong(1, pores.surroundings(), alongZ, pore);
      });
      forEachPore(pores.mask(), row, slice, [&](Site pore) {
        depths[number++] = shortenAlong(0, pores.surroundings(), alongYAndZ, pore);
      });
    }
  });
  return depths;
}

float mobilityAt(const PoreSpace& pores, Site pore, int squaredDepth) {
  if (squaredDepth > 1) {
    const float toWall = std::sqrt(static_cast<float>(squaredDepth)) - 0.5F;
    return toWall * toWall;
  }
  const SampleBoundaries& sample = pores.surroundings();
  int walls = 0;
  for (const int shift : {-1, 1}) {
    const int column = sample.within(0, pore.column + shift);
    const int row = sample.within(1, pore.row + shift);
    const int slice = sample.within(2, pore.slice + shift);
    for (const Site next : {Site{column, pore.row, pore.slice}, Site{pore.column, row, pore.slice},
                            Site{pore.column, pore.row, slice}}) {
      const bool isSeal =
          next.column == SampleBoundaries::sealed || next.row == SampleBoundaries::sealed;
      walls += isSeal || !pores.mask().isPore(next) ? 1 : 0;
    }
  }
  return 0.25F / static_cast<float>(walls);
}

bool liesInGap(const PoreSpace& pores, Site pore) {
  const auto isWall = [&](int axis, int shift) {
    int place[] = {pore.column, pore.row, pore.slice};
    place[axis] = pores.surroundings().within(axis, place[axis] + shift);
    return place[axis] == SampleBoundaries::sealed ||
           !pores.mask().isPore({place[0], place[1], place[2]});
  };
  const auto isGapAlong = [&](int axis) { return isWall(axis, -1) && isWall(axis, 1); };
  return isGapAlong(0) || isGapAlong(1) || isGapAlong(2);
}

}  // namespace latticegas
