#include <algorithm>
#include <cmath>

#include "fchc/Model.hpp"
#include "fchc/initial/Spheres.hpp"

namespace latticegas::fchc {
namespace {

/// The spheres may overlap. Spheres that keep apart would jam at a porosity above 0.6, far from
/// that of a rock.
void packSpheres(const StateInfo& info, double porosity, const SpherePainter& painter) {
  if (!(porosity >= 0.05 && porosity <= 1)) {
    throw Error("Porosity is ", porosity, ". Use a value from 0.05 to 1.");
  }
  const RandomStream random{info.seed, info.step};
  auto missing = static_cast<std::int64_t>(
      std::ceil((1 - porosity) * static_cast<double>(info.size.siteCount())));
  for (std::int64_t number = 0; missing > 0;) {
    // At least this many spheres are needed, even if none overlaps. So the ranks sum their sites
    // only once for the whole batch.
    const std::int64_t end = number + std::max<std::int64_t>(1, missing / painter.volume());
    std::int64_t added = 0;
    for (; number < end; ++number) {
      const RandomStream::Block draws = random.block(
          Purpose::Obstacles, static_cast<std::uint32_t>(number), static_cast<int>(number >> 32));
      added += painter.paint(randomSite(draws, info.size));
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
