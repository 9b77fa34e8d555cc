#include "hexagonal/initial/Discs.hpp"

#include <algorithm>
#include <cmath>

#include "core/initial/Shapes.hpp"

namespace latticegas {
namespace {

Vector sideLengths(Size size) { return {1.0 * size.columns, rowHeight * size.rows}; }

}  // namespace

double DiscPainter::radius(const char* name, double requested, double fraction) const {
  const Vector sides = sideLengths(size_);
  return fittingRadius(name, requested, fraction, std::min(sides.x, sides.y));
}

Vector DiscPainter::place(const char* name, Vector fractions) const {
  return position(siteAtFractions(name, fractions, size_));
}

std::size_t DiscPainter::paint(Vector center, double radius) const {
  return visit(center, radius, [&](std::size_t index, Vector /*way*/) { marks_[index] = mark_; });
}

std::size_t DiscPainter::visit(Vector center, double radius,
                               const std::function<void(std::size_t, Vector)>& visitor) const {
  std::size_t sites = 0;
  const auto firstRow = static_cast<int>(std::ceil((center.y - radius) / rowHeight));
  for (int row = firstRow; row * rowHeight <= center.y + radius; ++row) {
    const Vector rowStart = position({0, row});
    const double height = rowStart.y - center.y;
    const double halfWidth = std::sqrt(std::max(radius * radius - height * height, 0.0));
    const auto first = static_cast<int>(std::ceil(center.x - rowStart.x - halfWidth));
    const auto last = static_cast<int>(std::floor(center.x - rowStart.x + halfWidth));
    sites += last + 1 - first;
    const int wrapped = periodic(row, size_.rows);
    for (int column = first; own_.has(wrapped) && column <= last; ++column) {
      visitor(size_.indexOf({periodic(column, size_.columns), wrapped - own_.first}),
              {column + rowStart.x - center.x, height});
    }
  }
  return sites;
}

RandomSequentialAddition::RandomSequentialAddition(const StateInfo& info, Purpose purpose,
                                                   double distance)
    : random_{info.seed, info.step},
      purpose_(purpose),
      sides_(sideLengths(info.size)),
      distance_(distance),
      cells_{std::max(1, static_cast<int>(sides_.x / distance)),
             std::max(1, static_cast<int>(sides_.y / distance))} {}

Site RandomSequentialAddition::cellOf(Vector place) const {
  return {static_cast<int>(place.x / sides_.x * cells_.columns),
          static_cast<int>(place.y / sides_.y * cells_.rows)};
}

bool RandomSequentialAddition::hasRoom(Vector place) const {
  const Site cell = cellOf(place);
  for (int near = 0; near < 9; ++near) {
    const auto [first, end] =
        placesByCell_.equal_range(cells_.indexOf({wrap(cell.column + near % 3 - 1, cells_.columns),
                                                  wrap(cell.row + near / 3 - 1, cells_.rows)}));
    if (std::any_of(first, end, [&](const auto& other) {
          return std::hypot(std::remainder(other.second.x - place.x, sides_.x),
                            std::remainder(other.second.y - place.y, sides_.y)) < distance_;
        })) {
      return false;
    }
  }
  return true;
}

std::optional<Vector> RandomSequentialAddition::next() {
  constexpr int attempts = 10'000;
  const auto number = static_cast<int>(placesByCell_.size());
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const RandomStream::Block bits = random_.block(purpose_, attempt, number);
    const Vector place{bits.v[0] * 0x1p-32 * sides_.x, bits.v[1] * 0x1p-32 * sides_.y};
    if (hasRoom(place)) {
      placesByCell_.emplace(cells_.indexOf(cellOf(place)), place);
      return place;
    }
  }
  return std::nullopt;
}

}  // namespace latticegas
