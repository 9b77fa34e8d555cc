#include "initial/OilRegion.hpp"

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>

#include "random/Random.hpp"

namespace latticegas {
namespace {

Vector sideLengths(Size size) { return {1.0 * size.columns, rowHeight * size.rows}; }

/// Whether `test(index)` holds for all sites of a periodic disc. Stops at the first that fails.
template <typename Test>
bool allInDisc(Size size, Vector center, double radius, const Test& test) {
  const auto periodic = [](int index, int period) { return (index % period + period) % period; };
  const auto firstRow = static_cast<int>(std::ceil((center.y - radius) / rowHeight));
  for (int row = firstRow; row * rowHeight <= center.y + radius; ++row) {
    const Vector rowStart = position({0, row});
    const double height = rowStart.y - center.y;
    const double halfWidth = std::sqrt(std::max(radius * radius - height * height, 0.0));
    const double middle = center.x - rowStart.x;
    for (auto column = static_cast<int>(std::ceil(middle - halfWidth));
         column <= middle + halfWidth; ++column) {
      if (!test(size.indexOf({periodic(column, size.columns), periodic(row, size.rows)}))) {
        return false;
      }
    }
  }
  return true;
}

void markDisc(Size size, Vector center, double radius, std::uint8_t* marks) {
  allInDisc(size, center, radius, [&](std::size_t index) {
    marks[index] = 1;
    return true;
  });
}

double dropletRadius(Size size, double requested, int count) {
  const Vector sides = sideLengths(size);
  const double largest = std::min(sides.x, sides.y) / 2;
  if (!(requested >= 0 && requested <= largest)) {
    throw Error("DropletRadius is ", requested, ". Use at most ", std::floor(largest * 10) / 10,
                " on this lattice, or 0 for a radius that suits it.");
  }
  return requested > 0 ? requested : largest / (2 * std::sqrt(count));
}

void markDroplets(const StateInfo& info, const InitialCondition& condition, std::uint8_t* marks) {
  constexpr double gap = 4;  // Closer droplets merge at once.
  constexpr int triesPerDroplet = 1000;
  const int count = condition.dropletCount;
  if (count < 1 || count > 100'000) {
    throw Error("NumberOfDroplets is ", count, ". Use 1 to 100000.");
  }
  const double radius = dropletRadius(info.size, condition.dropletRadius, count);
  const Vector sides = sideLengths(info.size);
  const RandomStream random{info.seed, info.step};
  const auto isWater = [&](std::size_t index) { return marks[index] == 0; };
  for (int droplet = 0; droplet < count; ++droplet) {
    for (int attempt = 0;; ++attempt) {
      if (attempt == triesPerDroplet) {
        throw Error("Only ", droplet, " of ", count, " droplets of radius ", radius,
                    " found room. Lower NumberOfDroplets or DropletRadius, or use a larger Size.");
      }
      const RandomStream::Block bits = random.block(Purpose::Placement, attempt, droplet);
      const Vector center{bits.v[0] * 0x1p-32 * sides.x, bits.v[1] * 0x1p-32 * sides.y};
      if (allInDisc(info.size, center, radius + gap, isWater)) {
        markDisc(info.size, center, radius, marks);
        break;
      }
    }
  }
}

void markLayer(Size size, Axis along, double oilFraction, std::uint8_t* marks) {
  const int firstRow = along == Axis::X ? firstOilLine(size.rows, oilFraction) : 0;
  const int firstColumn = along == Axis::Y ? firstOilLine(size.columns, oilFraction) : 0;
  for (int row = firstRow; row < size.rows; ++row) {
    std::fill_n(marks + size.indexOf({firstColumn, row}), size.columns - firstColumn, 1);
  }
}

}  // namespace

int firstOilLine(int count, double oilFraction) {
  return count - static_cast<int>(std::lround(oilFraction * count));
}

double markOilRegion(const StateInfo& info, const InitialCondition& condition,
                     std::uint8_t* marks) {
  const Size size = info.size;
  const bool mixed = condition.pattern == Pattern::Mixed || condition.pattern == Pattern::ShearWave;
  std::fill_n(marks, size.siteCount(), mixed ? 1 : 0);
  switch (condition.pattern) {
    case Pattern::Mixed:
    case Pattern::ShearWave:
      break;
    case Pattern::Layers:
      markLayer(size, condition.layersAlong, condition.oilFraction, marks);
      break;
    case Pattern::ShearFlow:
      markLayer(size, Axis::X, condition.oilFraction, marks);
      break;
    case Pattern::Droplet:
      markDisc(size, position({size.columns / 2, size.rows / 2}),
               dropletRadius(size, condition.dropletRadius, 1), marks);
      break;
    case Pattern::Droplets:
      markDroplets(info, condition, marks);
      break;
  }
  return mixed ? condition.oilFraction : 1;
}

}  // namespace latticegas
