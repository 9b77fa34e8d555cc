#pragma once

#include "fchc/kernels/Words.hpp"

// Propagation (streaming) in place. A collision leaves each particle reversed, as if it had bounced
// back from a wall. What remains is to swap the two particles that face each other across each open
// link. No two links share a bit, so they may be taken in any order.

namespace latticegas::fchc {

/// The links along one direction, from the sites of one row to those of another. The direction is
/// that of a channel which does not lead to a lower x.
template <int Channel>
class Links {
 public:
  /// The two ends lie in these slices, or both in the upper one.
  LATTICEGAS_KERNEL Links(const Planes& planes, int lowerSlice, int upperSlice)
      : words_(planes.words),
        lastBit_((planes.size.columns - 1) % sitesPerWord),
        wrapBit_(planes.wraps[0] ? 1 : 0),
        fluidStride_(planes.pitch),
        tails_(planes.particlesOf(dz > 0 ? lowerSlice : upperSlice, 0, reversed(Channel))),
        heads_(planes.particlesOf(dz < 0 ? lowerSlice : upperSlice, 0, Channel)),
        tailFluid_(planes.fluidOf(dz > 0 ? lowerSlice : upperSlice, 0)),
        headFluid_(planes.fluidOf(dz < 0 ? lowerSlice : upperSlice, 0)) {}

  /// The two ends lie in these rows, or both in the lower one.
  template <typename Word>
  LATTICEGAS_KERNEL void swap(int lowerRow, int upperRow) const {
    const int tail = dy < 0 ? upperRow : lowerRow;
    const int head = dy > 0 ? upperRow : lowerRow;
    if constexpr (dx == 0) {
      swapStraight<Word>(tail, head);
    } else {
      swapShifted<Word>(tail, head);
    }
  }

  static constexpr int dx = component(Channel, 0);
  static constexpr int dy = component(Channel, 1);
  static constexpr int dz = component(Channel, 2);

 private:
  /// Along an axis, the next channel takes the same links: it differs only in w.
  static constexpr int channelsPerLink = component(Channel, 3) != 0 ? 2 : 1;

  /// A diagonal is closed if both sites beside it are solid.
  template <typename Word>
  LATTICEGAS_KERNEL static Word open(const Word& tail, const Word& head, const Word& besideOne,
                                     const Word& besideOther) {
    if constexpr (channelsPerLink == 2) {
      return tail & head;
    } else {
      return tail & head & (besideOne | besideOther);
    }
  }

  template <typename Word>
  LATTICEGAS_KERNEL void swapStraight(int tail, int head) const {
    for (std::ptrdiff_t at = 0; at < words_ * fluidStride_; at += fluidStride_) {
      const Word isOpen =
          open(load<Word>(tailFluid_ + at + tail), load<Word>(headFluid_ + at + head),
               load<Word>(tailFluid_ + at + head), load<Word>(headFluid_ + at + tail));
      LATTICEGAS_UNROLL
      for (int twin = 0; twin < channelsPerLink; ++twin) {
        Bits* const one = tails_ + at * channelsPerSite - twin * fluidStride_ + tail;
        Bits* const other = heads_ + at * channelsPerSite + twin * fluidStride_ + head;
        const Word forwards = load<Word>(one);
        const Word backwards = load<Word>(other);
        const Word unlike = (forwards ^ backwards) & isOpen;
        store(one, forwards ^ unlike);
        store(other, backwards ^ unlike);
      }
    }
  }

  /// A word's last link leads to the first site of the next word, or from the last word round to
  /// the first. So each word of the links' heads is carried over, and stored one iteration later.
  template <typename Word>
  LATTICEGAS_KERNEL void swapShifted(int tail, int head) const {
    Word heads[channelsPerLink];
    LATTICEGAS_UNROLL
    for (int twin = 0; twin < channelsPerLink; ++twin) {
      heads[twin] = load<Word>(heads_ + twin * fluidStride_ + head);
    }
    std::ptrdiff_t at = 0;
    for (; at < (words_ - 1) * fluidStride_; at += fluidStride_) {
      swapWord<false>(tail, head, at, heads);
    }
    swapWord<true>(tail, head, at, heads);
  }

  template <bool IsLast, typename Word>
  LATTICEGAS_KERNEL void swapWord(int tail, int head, std::ptrdiff_t at, Word* heads) const {
    const std::ptrdiff_t next = IsLast ? 0 : at + fluidStride_;
    const int edge = IsLast ? lastBit_ : sitesPerWord - 1;
    const Word tailFluid = load<Word>(tailFluid_ + at + tail);
    const Word headFluid = load<Word>(headFluid_ + at + head);
    const Word isOpen =
        open(tailFluid, ahead<IsLast>(headFluid, load<Word>(headFluid_ + next + head)),
             ahead<IsLast>(tailFluid, load<Word>(tailFluid_ + next + tail)), headFluid);
    LATTICEGAS_UNROLL
    for (int twin = 0; twin < channelsPerLink; ++twin) {
      Bits* const one = tails_ + at * channelsPerSite - twin * fluidStride_ + tail;
      Bits* const other = heads_ + twin * fluidStride_ + head;
      const Word forwards = load<Word>(one);
      const Word following = load<Word>(other + next * channelsPerSite);
      const Word unlike = (forwards ^ ahead<IsLast>(heads[twin], following)) & isOpen;
      store(one, forwards ^ unlike);
      if constexpr (IsLast) {
        store(other + at * channelsPerSite, heads[twin] ^ (unlike & ~(Bits{1} << edge)) << 1);
        store(other, load<Word>(other) ^ unlike >> edge);
      } else {
        store(other + at * channelsPerSite, heads[twin] ^ unlike << 1);
        heads[twin] = following ^ unlike >> edge;
      }
    }
  }

  /// For each site of a word, the bit of the site after it.
  template <bool IsLast, typename Word>
  [[nodiscard]] LATTICEGAS_KERNEL Word ahead(const Word& word, const Word& following) const {
    if constexpr (IsLast) {
      return word >> 1 | (following & wrapBit_) << lastBit_;
    } else {
      return word >> 1 | following << (sitesPerWord - 1);
    }
  }

  int words_;
  int lastBit_;
  Bits wrapBit_;
  std::ptrdiff_t fluidStride_;
  Bits* tails_;
  Bits* heads_;
  const Bits* tailFluid_;
  const Bits* headFluid_;
};

/// Returns the first row that remains to be swapped. The last rows use narrower vectors, since in a
/// small lattice they would otherwise take longer than all the others.
template <typename Word, typename Along>
LATTICEGAS_KERNEL int swapRows(const Along& links, int row, int end) {
  for (; row + rowsIn<Word> <= end; row += rowsIn<Word>) {
    links.template swap<Word>(row, row + 1);
  }
  if constexpr (rowsIn<Word> >= 4) {
    return swapRows<typename Word::Narrower>(links, row, end);
  }
  return row;
}

template <typename Word, int Channel>
LATTICEGAS_KERNEL void swapLinks(const Planes& planes, int slice, int firstRow, int endRow) {
  using Along = Links<Channel>;
  if (Along::dz != 0 && !planes.wraps[2] && planes.slices.toGlobal(slice) == 0) {
    return;
  }
  const Along links(planes, wrap(slice - 1, planes.size.slices), slice);
  const int lastRow = planes.size.rows - 1;
  const bool leavesTop = Along::dy != 0 && endRow > lastRow;
  const int end = leavesTop ? lastRow : endRow;
  int row = swapRows<Word>(links, firstRow, end);
  for (; row < end + (leavesTop && planes.wraps[1] ? 1 : 0); ++row) {
    links.template swap<Bits>(row, row < lastRow ? row + 1 : 0);
  }
}

constexpr int linkDirectionCount = 9;
constexpr int allDirections = -1;

template <typename Word, int... Channels>
LATTICEGAS_KERNEL void swapLinksOf(const Planes& planes, int slice, int firstRow, int endRow,
                                   int only) {
  static_assert(sizeof...(Channels) == linkDirectionCount);
  int direction = 0;
  ((only == allDirections || only == direction++
        ? swapLinks<Word, Channels>(planes, slice, firstRow, endRow)
        : void()),
   ...);
}

/// Swaps the links that these rows own: those within them, and those to the next row and to the
/// slice below. All the sites at their ends must have collided. No two directions share a word.
template <typename Word>
LATTICEGAS_KERNEL void propagateRows(const Planes& planes, int slice, int firstRow, int endRow,
                                     int direction = allDirections) {
  swapLinksOf<Word, 0, 1, 4, 5, 8, 9, 12, 16, 20>(planes, slice, firstRow, endRow, direction);
}

}  // namespace latticegas::fchc
