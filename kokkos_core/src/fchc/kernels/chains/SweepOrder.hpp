#pragma once

#include "core/potentials/Strips.hpp"
#include "core/random/Random.hpp"

namespace latticegas::fchc {

/// The order of one sweep. The volume is cut into boxes just wider than the interaction range, and
/// all boxes go through their sites in lockstep. So the sites of one phase, one from each box, do
/// not interact, and can share vectors and threads in any way.
class SweepOrder {
 public:
  /// Keeps the boxes of the global lattice that touch this rank's slices.
  SweepOrder(Size size, const RowMap& slices, double reach, RandomStream::Block random)
      : columns_(Strips::narrowest(size.columns, reach, random.v[0])),
        rows_(Strips::narrowest(size.rows, reach, random.v[1])),
        slices_(Strips::narrowest(slices.globalRows, reach, random.v[2])),
        ownSlices_(slices.ownRows) {
    if (slices.depth > 0) {
      slices_.restrictTo(slices);
    }
  }

  /// A phase is a place within a box of this size.
  [[nodiscard]] Size largestBox() const {
    return {columns_.maxWidth(), rows_.maxWidth(), slices_.maxWidth()};
  }

  /// Boxes are numbered layer by layer, along z.
  [[nodiscard]] int layerCount() const { return slices_.keptCount(); }
  [[nodiscard]] std::int64_t boxCount() const {
    return std::int64_t{columns_.keptCount()} * rows_.keptCount() * slices_.keptCount();
  }

  /// Returns false if the box is too small to have a site in this phase, or another rank owns it.
  LATTICEGAS_KERNEL bool find(Site phase, std::int64_t box, Site& site) const {
    const std::int64_t line = box / columns_.keptCount();
    site = {columns_.placeWithin(static_cast<int>(box % columns_.keptCount()), phase.column),
            rows_.placeWithin(static_cast<int>(line % rows_.keptCount()), phase.row),
            slices_.placeWithin(static_cast<int>(line / rows_.keptCount()), phase.slice)};
    return site.column >= 0 && site.row >= 0 && site.slice >= 0 && site.slice < ownSlices_;
  }

 private:
  Strips columns_;
  Strips rows_;
  Strips slices_;
  int ownSlices_;
};

}  // namespace latticegas::fchc
