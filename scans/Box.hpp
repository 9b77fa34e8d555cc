#pragma once

#include <algorithm>
#include <array>
#include <latticegas/Lattice.hpp>
#include <latticegas/Ranks.hpp>
#include <vector>

namespace latticegas {

/// A box of points of an image, as a range of indices along each axis.
struct Box {
  std::array<Rows, 3> along{};

  static Box of(Size size) {
    return {{Rows{0, size.columns}, Rows{0, size.rows}, Rows{0, size.slices}}};
  }

  /// The bounding box of several boxes.
  static Box round(const std::vector<Box>& boxes) {
    Box hull;
    for (const Box& box : boxes) {
      const Box before = hull.pointCount() > 0 ? hull : box;
      for (int axis = 0; axis < 3 && box.pointCount() > 0; ++axis) {
        const int first = std::min(before.along[axis].first, box.along[axis].first);
        hull.along[axis] = {first,
                            std::max(before.along[axis].end(), box.along[axis].end()) - first};
      }
    }
    return hull;
  }

  [[nodiscard]] std::array<int, 6> extent() const {
    if (pointCount() == 0) {
      return {0, -1, 0, -1, 0, -1};
    }
    const auto& [x, y, z] = along;
    return {x.first, x.end() - 1, y.first, y.end() - 1, z.first, z.end() - 1};
  }

  [[nodiscard]] Size size() const { return {along[0].count, along[1].count, along[2].count}; }
  [[nodiscard]] std::size_t pointCount() const { return size().siteCount(); }
  [[nodiscard]] std::size_t indexOf(Site point) const {
    return size().indexOf(
        {point.column - along[0].first, point.row - along[1].first, point.slice - along[2].first});
  }

  /// For the box of a whole image: the axis along which it is split into the ranks' slabs.
  [[nodiscard]] int layerAxis() const { return along[2].count > 1 ? 2 : 1; }
  [[nodiscard]] Box with(int axis, Rows range) const {
    Box changed = *this;
    changed.along[axis] = range;
    return changed;
  }

  [[nodiscard]] Box overlap(const Box& other) const {
    Box common;
    for (int axis = 0; axis < 3; ++axis) {
      const int first = std::max(along[axis].first, other.along[axis].first);
      common.along[axis] = {
          first, std::max(0, std::min(along[axis].end(), other.along[axis].end()) - first)};
    }
    return common;
  }
  [[nodiscard]] bool holds(const Box& other) const {
    return overlap(other).pointCount() == other.pointCount();
  }

  /// Calls `visit(Site)` for the first point of each row.
  template <typename Visitor>
  void forEachRow(const Visitor& visit) const {
    for (int slice = along[2].first; slice < along[2].end() && along[0].count > 0; ++slice) {
      for (int row = along[1].first; row < along[1].end(); ++row) {
        visit(Site{along[0].first, row, slice});
      }
    }
  }
};

}  // namespace latticegas
