#pragma once

#include <cmath>
#include <latticegas/Lattice.hpp>
#include <vector>

namespace latticegas {

/// A vector between sites, in integers. On a lattice with shifted rows, its units are those of a
/// `LatticeVector`.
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

/// Where the sites of a lattice lie. All of it follows from the lattice's traits.
class Grid {
 public:
  explicit constexpr Grid(Lattice lattice)
      : rowSpacing_(traitsOf(lattice).rowSpacing),
        dimensions_(traitsOf(lattice).dimensions),
        halves_(traitsOf(lattice).hasShiftedRows ? 1 : 0),
        squaredLongestMove_(traitsOf(lattice).squaredLongestMove) {}

  /// The grid on which a `Potential` with this number of dimensions is tabulated.
  static constexpr Grid ofPotentials(int dimensions) {
    for (const Lattice lattice : allLattices) {
      if (traitsOf(lattice).dimensions == dimensions) {
        return Grid(lattice);
      }
    }
    return Grid(allLattices[0]);
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int dimensions() const { return dimensions_; }
  [[nodiscard]] constexpr int twiceDot(Offset a, Offset b) const {
    return halves_ != 0 ? latticegas::twiceDot({a.x, a.y}, {b.x, b.y}) + 2 * a.z * b.z
                        : 2 * (a.x * b.x + a.y * b.y + a.z * b.z);
  }
  [[nodiscard]] constexpr int squaredLength(Offset y) const { return twiceDot(y, y) / 2; }
  /// The farthest that a particle moves in a step.
  [[nodiscard]] double longestMove() const { return std::sqrt(squaredLongestMove_); }
  [[nodiscard]] constexpr Vector cartesian(Offset y) const {
    return {1.0 * y.x / (1 << halves_), rowSpacing_ * y.y, 1.0 * y.z};
  }
  [[nodiscard]] Offset nearestOffset(Vector y) const {
    const Vector unit = cartesian({1, 1, 1});
    const auto whole = [](double value) { return static_cast<int>(std::lround(value)); };
    return {whole(y.x / unit.x), whole(y.y / unit.y), whole(y.z)};
  }

  /// The change of column by which an offset leads from a site in this row.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int columnsOf(Offset y, int row) const {
    return (y.x + (row & halves_)) >> halves_;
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
    const int stride = 1 << halves_;
    const int bound = stride * static_cast<int>(std::sqrt(squaredDistance) + 1);
    const int depth = dimensions_ > 2 ? bound : 0;
    for (int z = -depth; z <= depth; ++z) {
      for (int y = -bound; y <= bound; ++y) {
        for (int x = -bound + (y & halves_); x <= bound; x += stride) {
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

  double rowSpacing_;
  int dimensions_;
  int halves_;  // 1 if an offset counts half spacings along x, and otherwise 0.
  int squaredLongestMove_;
};

/// The first site of a line. Lines number the rows of all slices consecutively.
LATTICEGAS_HOST_DEVICE constexpr Site startOfLine(Size size, std::int64_t line) {
  return {0, static_cast<int>(line % size.rows), static_cast<int>(line / size.rows)};
}

}  // namespace latticegas
