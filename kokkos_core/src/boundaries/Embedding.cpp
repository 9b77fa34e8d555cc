#include "boundaries/Embedding.hpp"

#include <algorithm>
#include <cmath>

namespace latticegas {
namespace {

/// The side whose wall a site of the margin belongs to.
const Side& nearestSide(const StateInfo& inner, Size outer, Site site) {
  if (site.row >= inner.size.rows) {
    const bool isTop = 2 * site.row < inner.size.rows + outer.rows;
    return inner.boundaries[isTop ? Boundaries::Top : Boundaries::Bottom];
  }
  const bool isRight = 2 * site.column < inner.size.columns + outer.columns;
  return inner.boundaries[isRight ? Boundaries::Right : Boundaries::Left];
}

State padded(const StateView& state, Size outer) {
  const StateInfo& inner = state.info;
  State result(StateInfo{inner.gas, outer, inner.seed, inner.step});
  result.solid.assign(outer.siteCount(), 1);
  if (state.wallCharge != nullptr ||
      std::any_of(inner.boundaries.begin(), inner.boundaries.end(),
                  [](const Side& side) { return side.charge != 0; })) {
    result.wallCharge.resize(outer.siteCount());
  }
  for (int row = 0; row < outer.rows; ++row) {
    const int columns = row < inner.size.rows ? inner.size.columns : 0;
    const auto copyRow = [&](const auto* source, auto& target) {
      if (source != nullptr && columns > 0) {
        std::copy_n(source + inner.size.indexOf({0, row}), columns,
                    &target[outer.indexOf({0, row})]);
      }
    };
    std::fill_n(&result.solid[outer.indexOf({0, row})], columns, 0);
    copyRow(state.water, result.water);
    copyRow(state.oil, result.oil);
    copyRow(state.solid, result.solid);
    copyRow(state.wallCharge, result.wallCharge);
    for (int column = columns; column < outer.columns && !result.wallCharge.empty(); ++column) {
      result.wallCharge[outer.indexOf({column, row})] =
          static_cast<float>(nearestSide(inner, outer, {column, row}).charge);
    }
  }
  return result;
}

}  // namespace

Size Embedding::sizeFor(const StateInfo& info, double reach) {
  Size size = info.size;
  if (!info.boundaries.periodicInX()) {
    size.columns += 2 * static_cast<int>(std::lround(reach));
  }
  if (!info.boundaries.periodicInY()) {
    size.rows += 2 * static_cast<int>(reach / rowHeight) + size.rows % 2;
  }
  return size;
}

Embedding::Embedding(const StateView& state, double reach) : view_(state) {
  if (!state.info.boundaries.periodic()) {
    view_ = padded_.emplace(padded(state, sizeFor(state.info, reach)));
  }
}

int roundedWallCharge(const StateView& state, Site site) {
  const std::size_t index = state.info.size.indexOf(site);
  if (state.wallCharge == nullptr || !state.isSolid(index)) {
    return 0;
  }
  // Steps of irrational size, as fractions of 2^32, leave no clumps for a contact line to catch on.
  const std::uint32_t dither = 0xc13fa9a9U * site.column + 0x91e10da5U * site.row;
  const float charge = state.wallCharge[index];
  const auto size = static_cast<int>(std::abs(charge) + dither * 0x1p-32);
  return charge < 0 ? -size : size;
}

}  // namespace latticegas
