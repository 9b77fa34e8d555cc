#include "hexagonal/initial/OilRegion.hpp"

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>

#include "core/initial/Equilibrium.hpp"
#include "hexagonal/initial/Discs.hpp"

namespace latticegas {
namespace {

void markDroplets(const StateInfo& info, const InitialCondition& condition,
                  const DiscPainter& painter) {
  constexpr double gap = 4;  // Closer droplets merge at once.
  const int count = condition.dropletCount;
  if (count < 1 || count > 100'000) {
    throw Error("NumberOfDroplets is ", count, ". Use 1 to 100000.");
  }
  const double radius =
      painter.radius("DropletRadius", condition.dropletRadius, 0.25 / std::sqrt(count));
  Scatter places(info, Purpose::Placement, 2 * radius + gap);
  for (int droplet = 0; droplet < count; ++droplet) {
    const std::optional<Vector> center = places.next();
    if (!center) {
      throw Error("Only ", droplet, " of ", count, " droplets of radius ", radius,
                  " found room. Lower NumberOfDroplets or DropletRadius, or use a larger Size.");
    }
    painter.paint(*center, radius);
  }
}

void markLayer(const StateInfo& info, Axis along, double oilFraction, std::uint8_t* marks) {
  const Size size = info.size;
  const Rows own = info.ownRows();
  const int firstRow = along == Axis::X ? firstOilLine(size.rows, oilFraction) : 0;
  const int firstColumn = along == Axis::Y ? firstOilLine(size.columns, oilFraction) : 0;
  for (int row = std::max(firstRow, own.first); row < own.end(); ++row) {
    std::fill_n(marks + size.indexOf({firstColumn, row - own.first}), size.columns - firstColumn,
                1);
  }
}

}  // namespace

double markOilRegion(const StateInfo& info, const InitialCondition& condition,
                     std::uint8_t* marks) {
  const bool mixed = condition.pattern == Pattern::Mixed || condition.pattern == Pattern::ShearWave;
  std::fill_n(marks, info.ownSize().siteCount(), mixed ? 1 : 0);
  const DiscPainter painter(info, marks, 1);
  switch (condition.pattern) {
    case Pattern::Mixed:
    case Pattern::ShearWave:
      break;
    case Pattern::Layers:
      markLayer(info, condition.layersAlong, condition.oilFraction, marks);
      break;
    case Pattern::ShearFlow:
      markLayer(info, Axis::X, condition.oilFraction, marks);
      break;
    case Pattern::Droplet:
      painter.paint(painter.place("DropletCenter", condition.dropletCenter),
                    painter.radius("DropletRadius", condition.dropletRadius, 0.25));
      break;
    case Pattern::Droplets:
      markDroplets(info, condition, painter);
      break;
  }
  return mixed ? condition.oilFraction : 1;
}

}  // namespace latticegas
