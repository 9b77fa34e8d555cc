#include "hexagonal/initial/OilRegion.hpp"

#include <cmath>
#include <latticegas/Error.hpp>

#include "hexagonal/initial/Discs.hpp"

namespace latticegas {
namespace {

Droplets placeDroplets(const StateInfo& info, const InitialCondition& condition,
                       const DiscPainter& painter) {
  constexpr double gap = 4;  // Closer droplets merge at once.
  const int count = condition.dropletCount;
  if (count < 1 || count > 100'000) {
    throw Error("NumberOfDroplets is ", count, ". Use 1 to 100000.");
  }
  const double radius =
      painter.radius("DropletRadius", condition.dropletRadius, 0.25 / std::sqrt(count));
  Droplets droplets{{}, radius};
  RandomSequentialAddition places(info, Purpose::Placement, 2 * radius + gap);
  for (int droplet = 0; droplet < count; ++droplet) {
    const std::optional<Vector> center = places.next();
    if (!center) {
      throw Error("Only ", droplet, " of ", count, " droplets of radius ", radius,
                  " found room. Lower NumberOfDroplets or DropletRadius, or use a larger Size.");
    }
    droplets.centers.push_back(*center);
  }
  return droplets;
}

}  // namespace

Droplets markDiscsOfOil(const StateInfo& info, const InitialCondition& condition,
                        std::uint8_t* marks) {
  const DiscPainter painter(info, marks, 1);
  Droplets droplets;
  if (condition.pattern == Pattern::Droplet) {
    droplets = {{painter.place("DropletCenter", condition.dropletCenter)},
                painter.radius("DropletRadius", condition.dropletRadius, 0.25)};
  } else if (condition.pattern == Pattern::Droplets) {
    droplets = placeDroplets(info, condition, painter);
  }
  for (const Vector center : droplets.centers) {
    painter.paint(center, droplets.radius);
  }
  return droplets;
}

}  // namespace latticegas
