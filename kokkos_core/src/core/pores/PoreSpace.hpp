#pragma once

#include <algorithm>
#include <array>
#include <latticegas/PoreMask.hpp>

#include "core/Bits.hpp"

namespace latticegas {

inline Vector placeOf(Site site) { return {1.0 * site.column, 1.0 * site.row, 1.0 * site.slice}; }

/// Calls `visit(site)` for each pore of a row, from the left.
template <typename Visitor>
void forEachPore(const PoreMask& mask, int row, int slice, const Visitor& visit) {
  for (int word = 0; word < mask.wordsPerRow(); ++word) {
    for (PoreMask::Word left = mask.wordsOf(row, slice)[word]; left != 0; left &= left - 1) {
      visit(Site{word * PoreMask::columnsPerWord + lowestBitOf(left), row, slice});
    }
  }
}

/// The boundary conditions of a sample through which the flow runs along z. Either it is periodic
/// along every axis, or it is followed along z by its mirror image, and its sides are sealed or
/// joined periodically.
///
/// A flat sample has one row, and is the same at every y.
struct SampleBoundaries {
  Size size;
  bool isPeriodic;
  bool joinsSides = false;

  static constexpr int sealed = -1;

  [[nodiscard]] bool isFlat() const { return size.rows == 1; }
  /// The number of copies in a period along z: the sample, and its mirror image if it has one.
  [[nodiscard]] int copies() const { return isPeriodic ? 1 : 2; }
  [[nodiscard]] bool repeatsAlong(int axis) const {
    return isPeriodic || (axis < 2 && (joinsSides || size.along(axis) == 1));
  }
  [[nodiscard]] std::array<bool, 3> wraps() const {
    return {repeatsAlong(0), repeatsAlong(1), repeatsAlong(2)};
  }

  /// Maps any coordinate to the equivalent one within the sample, or to `sealed`.
  [[nodiscard]] int within(int axis, int coordinate) const {
    const int length = size.along(axis);
    if (coordinate >= 0 && coordinate < length) {
      return coordinate;
    }
    if (repeatsAlong(axis)) {
      return wrap(coordinate % length, length);
    }
    if (axis < 2) {
      return sealed;
    }
    const int inPeriod = wrap(coordinate % (2 * length), 2 * length);
    return inPeriod < length ? inPeriod : 2 * length - 1 - inPeriod;
  }
};

/// For each site of a word of a row, the bit of its neighbour on the side `sign` along x.
inline PoreMask::Word besideAlongRow(const PoreMask::Word* row, int word, int sign,
                                     const SampleBoundaries& surroundings) {
  constexpr int width = PoreMask::columnsPerWord;
  const int count = std::clamp(surroundings.size.columns - word * width, 1, width);
  const int beyond = surroundings.within(0, word * width + (sign < 0 ? -1 : count));
  const PoreMask::Word bit =
      beyond == SampleBoundaries::sealed ? 0 : row[beyond / width] >> beyond % width & 1;
  return sign < 0 ? (row[word] << 1 | bit) & ~PoreMask::Word{0} >> (width - count)
                  : row[word] >> 1 | bit << (count - 1);
}

/// The pores of a sample, numbered in the order of their sites. Arrays indexed by pore are much
/// smaller than arrays indexed by site.
class PoreSpace {
 public:
  PoreSpace(PoreMask mask, const SampleBoundaries& surroundings)
      : mask_(std::move(mask)), surroundings_(surroundings) {
    poresBefore_.reserve(mask_.words().size() + 1);
    poresBefore_.push_back(0);
    for (const PoreMask::Word word : mask_.words()) {
      poresBefore_.push_back(poresBefore_.back() + countBits(word));
    }
  }

  [[nodiscard]] const PoreMask& mask() const { return mask_; }
  [[nodiscard]] Size size() const { return mask_.size(); }
  [[nodiscard]] const SampleBoundaries& surroundings() const { return surroundings_; }
  [[nodiscard]] std::size_t poreCount() const { return poresBefore_.back(); }
  /// For each word of the mask, the number of pores before it.
  [[nodiscard]] const std::vector<std::size_t>& poresBefore() const { return poresBefore_; }
  [[nodiscard]] std::size_t poresBeforeSlice(int slice) const {
    return poresBefore_[mask_.firstWordOf(0, slice)];
  }

  [[nodiscard]] std::size_t numberOf(Site pore) const {
    const std::size_t word =
        mask_.firstWordOf(pore.row, pore.slice) + pore.column / PoreMask::columnsPerWord;
    const PoreMask::Word before = (PoreMask::Word{1} << pore.column % PoreMask::columnsPerWord) - 1;
    return poresBefore_[word] + countBits(mask_.words()[word] & before);
  }

 private:
  PoreMask mask_;
  SampleBoundaries surroundings_;
  std::vector<std::size_t> poresBefore_;
};

}  // namespace latticegas
