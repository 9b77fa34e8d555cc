#include <algorithm>
#include <cmath>
#include <utility>

#include "core/initial/Shapes.hpp"
#include "core/random/Random.hpp"
#include "fchc/Model.hpp"

namespace latticegas::fchc {
namespace {

/// A side of one site does not bound a sphere, which is then a disc.
double shortestSide(Size size) {
  int shortest = std::max({size.columns, size.rows, size.slices});
  for (int axis = 0; axis < 3; ++axis) {
    shortest = size.along(axis) > 1 ? std::min(shortest, size.along(axis)) : shortest;
  }
  return shortest;
}

/// Paints spheres round sites of a periodic lattice.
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

  /// Returns how many own sites have become solid.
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
  std::vector<Site> chords_;  // The end of each at the higher x, from the centre.
  std::int64_t volume_ = 0;
};

/// Spheres that keep apart would jam at a porosity above 0.6, far from that of a rock.
void packSpheres(const StateInfo& info, double porosity, const SpherePainter& painter) {
  if (!(porosity >= 0.05 && porosity <= 1)) {
    throw Error("Porosity is ", porosity, ". Use a value from 0.05 to 1.");
  }
  const RandomStream random{info.seed, info.step};
  auto missing = static_cast<std::int64_t>(
      std::ceil((1 - porosity) * static_cast<double>(info.size.siteCount())));
  for (std::int64_t number = 0; missing > 0;) {
    // So many are needed even if none overlaps. Ranks add up their sites once for all of them.
    const std::int64_t end = number + std::max<std::int64_t>(1, missing / painter.volume());
    std::int64_t added = 0;
    for (; number < end; ++number) {
      const RandomStream::Block draws = random.block(
          Purpose::Obstacles, static_cast<std::uint32_t>(number), static_cast<int>(number >> 32));
      const auto along = [&](int axis) {
        return static_cast<int>(std::uint64_t{draws.v[axis]} * info.size.along(axis) >> 32);
      };
      added += painter.paint({along(0), along(1), along(2)});
    }
    missing -= info.ranks.sum(added);
  }
}

}  // namespace

void Model::placeObstacles(const StateInfo& info, const Geometry& geometry,
                           std::uint8_t* solid) const {
  const auto radius = [&](double fraction) {
    return fittingRadius("ObstacleRadius", geometry.radius, fraction, shortestSide(info.size));
  };
  if (geometry.obstacles == Obstacles::Cylinder) {
    SpherePainter(info, radius(0.1), solid)
        .paint(siteAtFractions("CylinderCenter", geometry.cylinderCenter, info.size));
  } else if (geometry.obstacles == Obstacles::DiscPack) {
    packSpheres(info, geometry.porosity,
                SpherePainter(info, std::max(1.0, radius(1.0 / 8)), solid));
  }
}

}  // namespace latticegas::fchc
