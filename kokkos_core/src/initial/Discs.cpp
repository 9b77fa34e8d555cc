#include "initial/Discs.hpp"

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>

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

}  // namespace

double DiscPainter::radius(const char* name, double requested, double fraction) const {
  const Vector sides = sideLengths(size_);
  const double shorter = std::min(sides.x, sides.y);
  if (!(requested >= 0 && requested <= shorter / 2)) {
    throw Error(name, " is ", requested, ". Use at most ", std::floor(shorter * 5) / 10,
                " on this lattice, or 0 for a radius that suits it.");
  }
  return requested > 0 ? requested : fraction * shorter;
}

Vector DiscPainter::place(const char* name, Vector fractions) const {
  if (!(fractions.x >= 0 && fractions.x <= 1 && fractions.y >= 0 && fractions.y <= 1)) {
    throw Error(name, " is (", fractions.x, ", ", fractions.y,
                "). Give it as fractions of the sides, from 0 to 1.");
  }
  return position(
      {static_cast<int>(fractions.x * size_.columns), static_cast<int>(fractions.y * size_.rows)});
}

std::size_t DiscPainter::paint(Vector center, double radius) const {
  std::size_t sites = 0;
  allInDisc(size_, center, radius, [&](std::size_t index) {
    marks_[index] = mark_;
    ++sites;
    return true;
  });
  return sites;
}

std::size_t DiscPainter::scatter(RandomStream random, Purpose purpose, int number, double radius,
                                 double gap) const {
  constexpr int attempts = 10'000;
  const Vector sides = sideLengths(size_);
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const RandomStream::Block bits = random.block(purpose, attempt, number);
    const Vector center{bits.v[0] * 0x1p-32 * sides.x, bits.v[1] * 0x1p-32 * sides.y};
    if (allInDisc(size_, center, radius + gap, [&](std::size_t at) { return marks_[at] == 0; })) {
      return std::max<std::size_t>(paint(center, radius), 1);
    }
  }
  return 0;
}

}  // namespace latticegas
