#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/Geometry.hpp>

#include "hexagonal/Model.hpp"
#include "hexagonal/initial/Discs.hpp"

namespace latticegas {
namespace {

void packDiscs(const StateInfo& info, const Geometry& geometry, const DiscPainter& painter) {
  constexpr double gap = 3;  // A narrower throat is shorter than a particle's free path.
  if (!(geometry.porosity > 0 && geometry.porosity <= 1)) {
    throw Error("Porosity is ", geometry.porosity, ". Use a value from about 0.6 to 1.");
  }
  const double radius = std::max(1.0, painter.radius("ObstacleRadius", geometry.radius, 1.0 / 16));
  double porosity = 1;
  RandomSequentialAddition places(info, Purpose::Obstacles, 2 * radius + gap);
  while (porosity > geometry.porosity) {
    const std::optional<Vector> center = places.next();
    if (!center) {
      throw Error("Porosity is ", geometry.porosity, ", but discs of radius ", radius, " jam at ",
                  std::ceil(100 * porosity) / 100, ". Raise Porosity or ObstacleRadius.");
    }
    porosity -= static_cast<double>(painter.paint(*center, radius)) /
                static_cast<double>(info.size.siteCount());
  }
}

}  // namespace

void hexagonal::Model::placeObstacles(const StateInfo& info, const Geometry& geometry,
                                      std::uint8_t* solid) const {
  const DiscPainter painter(info, solid, Geometry::obstacleLabel);
  if (geometry.obstacles == Obstacles::Cylinder) {
    painter.paint(painter.place("CylinderCenter", geometry.cylinderCenter),
                  painter.radius("ObstacleRadius", geometry.radius, 0.1));
  } else if (geometry.obstacles == Obstacles::DiscPack) {
    packDiscs(info, geometry, painter);
  }
}

}  // namespace latticegas
