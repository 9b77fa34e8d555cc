#pragma once

#include <algorithm>
#include <cmath>
#include <latticegas/Geometry.hpp>
#include <utility>

#include "core/initial/Shapes.hpp"
#include "core/random/Random.hpp"

namespace latticegas::fchc {

/// A side that is one site long is left out: it does not limit a sphere, which is then a disc.
inline double shortestSide(Size size) {
  int shortest = std::max({size.columns, size.rows, size.slices});
  for (int axis = 0; axis < 3; ++axis) {
    shortest = size.along(axis) > 1 ? std::min(shortest, size.along(axis)) : shortest;
  }
  return shortest;
}

/// Paints spheres round sites of a periodic lattice, with the label of obstacles.
class SpherePainter {
 public:
  SpherePainter(const StateInfo& info, double radius, std::uint8_t* solid)
      : size_(info.size), own_(info.ownSlices()), solid_(solid) {
    const auto reach = [&](int axis, double within) {
      return size_.along(axis) > 1 ? static_cast<int>(within) : 0;
    };
    for (int z = -reach(2, radius); z <= reach(2, radius); ++z) {
      for (int y = -reach(1, radius); y <= reach(1, radius); ++y) {
        if (const double square = radius * radius - 1.0 * y * y - 1.0 * z * z; square >= 0) {
          chords_.push_back({reach(0, std::sqrt(square)), y, z});
          volume_ += 2 * chords_.back().column + 1;
        }
      }
    }
  }

  [[nodiscard]] std::int64_t volume() const { return volume_; }

  /// Returns how many of this rank's sites have become solid.
  std::int64_t paint(Site center) const {  // NOLINT(modernize-use-nodiscard)
    std::int64_t added = 0;
    for (const Site& chord : chords_) {
      const int slice = periodic(center.slice + chord.slice, size_.slices);
      if (!own_.has(slice)) {
        continue;
      }
      std::uint8_t* const row =
          solid_ +
          size_.indexOf({0, periodic(center.row + chord.row, size_.rows), slice - own_.first});
      for (int column = center.column - chord.column; column <= center.column + chord.column;
           ++column) {
        added +=
            std::exchange(row[wrap(column, size_.columns)], Geometry::obstacleLabel) == 0 ? 1 : 0;
      }
    }
    return added;
  }

 private:
  Size size_;
  Rows own_;
  std::uint8_t* solid_;
  std::vector<Site> chords_;  // The high-x end of each chord, relative to the centre.
  std::int64_t volume_ = 0;
};

inline Site randomSite(const RandomStream::Block& draws, Size size) {
  const auto along = [&](int axis) {
    return static_cast<int>(std::uint64_t{draws.v[axis]} * size.along(axis) >> 32);
  };
  return {along(0), along(1), along(2)};
}

}  // namespace latticegas::fchc
