#pragma once

#include <cmath>
#include <latticegas/Lattice.hpp>
#include <vector>

namespace latticegas {

/// A vector between sites, in whole numbers. In a plane, it is a `LatticeVector`.
struct Offset {
  int x = 0;
  int y = 0;
  int z = 0;

  [[nodiscard]] constexpr int along(int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  friend constexpr Offset operator+(Offset a, Offset b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend constexpr Offset operator-(Offset a, Offset b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend constexpr bool operator==(Offset a, Offset b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
  }
};

/// Where sites lie: on triangles in a plane, and on cubes in a volume.
class Grid {
 public:
  explicit constexpr Grid(int dimensions) : isFlat_(dimensions == 2) {}

  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int dimensions() const { return isFlat_ ? 2 : 3; }

  [[nodiscard]] constexpr int twiceDot(Offset a, Offset b) const {
    return isFlat_ ? latticegas::twiceDot({a.x, a.y}, {b.x, b.y})
                   : 2 * (a.x * b.x + a.y * b.y + a.z * b.z);
  }
  [[nodiscard]] constexpr int squaredLength(Offset y) const { return twiceDot(y, y) / 2; }
  /// The farthest that a particle moves in a step.
  [[nodiscard]] double longestMove() const { return isFlat_ ? 1 : std::sqrt(2.0); }

  [[nodiscard]] constexpr Vector cartesian(Offset y) const {
    return isFlat_ ? latticegas::cartesian({y.x, y.y}) : Vector{1.0 * y.x, 1.0 * y.y, 1.0 * y.z};
  }
  [[nodiscard]] Offset nearestOffset(Vector y) const {
    const Vector unit = cartesian({1, 1, 1});
    const auto whole = [](double value) { return static_cast<int>(std::lround(value)); };
    return {whole(y.x / unit.x), whole(y.y / unit.y), whole(y.z)};
  }

  /// By how many columns an offset leads from a row.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int columnsOf(Offset y, int row) const {
    return isFlat_ ? (y.x + (row & 1)) >> 1 : y.x;
  }
  /// The site at any offset on a periodic lattice.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr Site shifted(Size size, Site site,
                                                              Offset y) const {
    return {onto(site.column + columnsOf(y, site.row), size.columns),
            onto(site.row + y.y, size.rows), onto(site.slice + y.z, size.slices)};
  }

  /// Visits the offsets to all sites within a distance, 0 included, in the order of sites.
  template <typename Visitor>
  void forEachWithin(int squaredDistance, const Visitor& visit) const {
    const int stride = isFlat_ ? 2 : 1;
    const int bound = stride * static_cast<int>(std::sqrt(squaredDistance) + 1);
    for (int z = isFlat_ ? 0 : -bound; z <= (isFlat_ ? 0 : bound); ++z) {
      for (int y = -bound; y <= bound; ++y) {
        for (int x = -bound + (isFlat_ ? y & 1 : 0); x <= bound; x += stride) {
          if (squaredLength({x, y, z}) <= squaredDistance) {
            visit(Offset{x, y, z});
          }
        }
      }
    }
  }
  [[nodiscard]] std::vector<Offset> offsetsWithin(int squaredDistance) const {
    std::vector<Offset> offsets;
    forEachWithin(squaredDistance, [&](Offset y) { offsets.push_back(y); });
    return offsets;
  }

 private:
  /// Most offsets stay on the lattice, and then need no slow division.
  LATTICEGAS_HOST_DEVICE static constexpr int onto(int index, int period) {
    return index >= 0 && index < period ? index : wrap(index % period, period);
  }

  bool isFlat_;
};

/// The first site of a row, where the rows of all slices are numbered in turn.
LATTICEGAS_HOST_DEVICE constexpr Site startOfLine(Size size, std::int64_t line) {
  return {0, static_cast<int>(line % size.rows), static_cast<int>(line / size.rows)};
}

}  // namespace latticegas
