#pragma once

#include <latticegas/State.hpp>

#include "fchc/storage/Planes.hpp"

namespace latticegas::fchc {

/// The outermost sites of a side, within this rank's slices. They are cut into runs of up to a
/// word's length, of which no two share a word.
struct Face {
  int side;
  Size size;

  [[nodiscard]] LATTICEGAS_HOST_DEVICE int axis() const { return side / 2; }
  /// The sign of the inward normal along that axis.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int inwards() const { return side % 2 == 0 ? 1 : -1; }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE Site nextIn(Site site) const {
    (axis() == 0 ? site.column : axis() == 1 ? site.row : site.slice) += inwards();
    return site;
  }

  /// A side along z lies on one rank alone.
  [[nodiscard]] bool isOwn(const StateInfo& info) const {
    return axis() < 2 || info.ownSlices().has(side == Boundaries::Front ? info.size.slices - 1 : 0);
  }

  [[nodiscard]] std::int64_t runCount() const {
    return std::int64_t{runsPerLine()} * size.along(axis() == 2 ? 1 : 2);
  }

  /// Calls `visit(Site)` for the fluid sites of a run, or for the sites that lie `depth` further
  /// in.
  template <typename Visitor>
  LATTICEGAS_HOST_DEVICE void forEachFluidSite(const Planes& planes, std::int64_t run, int depth,
                                               const Visitor& visit) const {
    const int level = side % 2 == 0 ? depth : size.along(axis()) - 1 - depth;
    const auto line = static_cast<int>(run / runsPerLine());
    const int first = static_cast<int>(run % runsPerLine()) * sitesPerWord;
    for (int along = first; along < first + sitesPerWord && along < lineLength(); ++along) {
      Site site{along, line, level};
      if (axis() < 2) {
        site = axis() == 0 ? Site{level, along, line} : Site{along, level, line};
      }
      if (planes.isFluid(site)) {
        visit(site);
      }
    }
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE int runsPerLine() const {
    return ceilDiv(lineLength(), sitesPerWord);
  }

 private:
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int lineLength() const {
    return size.along(axis() == 0 ? 1 : 0);
  }
};

}  // namespace latticegas::fchc
