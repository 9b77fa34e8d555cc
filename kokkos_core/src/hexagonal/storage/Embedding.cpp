#include "hexagonal/storage/Embedding.hpp"

#include <algorithm>
#include <cmath>

namespace latticegas {
namespace {

/// Spreads a fraction evenly over the sites. Whole charges stay as they are.
int dithered(float charge, Site inWhole) {
  // Steps of irrational size, as fractions of 2^32, leave no clumps for a contact line to catch on.
  const std::uint32_t dither = 0xc13fa9a9U * inWhole.column + 0x91e10da5U * inWhole.row;
  const auto size = static_cast<int>(std::abs(charge) + dither * 0x1p-32);
  return charge < 0 ? -size : size;
}

/// The side whose wall a site of the margin belongs to.
const Side& nearestSide(const StateInfo& inner, Size whole, Site site) {
  if (site.row >= inner.size.rows) {
    const bool isTop = 2 * site.row < inner.size.rows + whole.rows;
    return inner.boundaries[isTop ? Boundaries::Top : Boundaries::Bottom];
  }
  const bool isRight = 2 * site.column < inner.size.columns + whole.columns;
  return inner.boundaries[isRight ? Boundaries::Right : Boundaries::Left];
}

/// Rounds them already, while the place of each row in the whole lattice is known.
void addWallCharges(const StateView& state, Size whole, const RowMap& rows, State& padded) {
  const Size inner = state.info.ownSize();
  padded.wallCharge.resize(padded.water.size());
  forEachOnHost("LatticeGas::Lattice::embedWallCharges", rows.ownRows, [&](int row) {
    for (int column = 0; column < whole.columns; ++column) {
      const Site inWhole{column, rows.inWhole(row)};
      float charge = 0;
      if (row >= inner.rows || column >= inner.columns) {
        charge = static_cast<float>(nearestSide(state.info, whole, inWhole).charge);
      } else if (const std::size_t index = inner.indexOf({column, row});
                 state.wallCharge != nullptr && state.isSolid(index)) {
        charge = state.wallCharge[index];
      }
      padded.wallCharge[whole.indexOf({column, row})] =
          static_cast<float>(dithered(charge, inWhole));
    }
  });
}

State padded(const StateView& state, Size whole, Halo& halo) {
  const StateInfo& info = state.info;
  const Size inner = info.ownSize();
  const Size outer{whole.columns, halo.rows().rowCount()};
  State result(StateInfo{info.gas, outer, info.seed, info.step});
  if (!info.boundaries.periodic() || info.ranks.any(state.hasSolids())) {
    result.solid.assign(outer.siteCount(), 1);
  }
  for (int row = 0; row < inner.rows; ++row) {
    const auto copyRow = [&](const std::uint8_t* source, std::vector<std::uint8_t>& target) {
      if (target.empty()) {
        return;
      }
      std::uint8_t* const first = &target[outer.indexOf({0, row})];
      source != nullptr ? std::copy_n(source + inner.indexOf({0, row}), inner.columns, first)
                        : std::fill_n(first, inner.columns, 0);
    };
    copyRow(state.water, result.water);
    copyRow(state.oil, result.oil);
    copyRow(state.solid, result.solid);
  }
  if (info.ranks.any(state.wallCharge != nullptr) ||
      std::any_of(info.boundaries.begin(), info.boundaries.end(),
                  [](const Side& side) { return side.charge != 0; })) {
    addWallCharges(state, whole, halo.rows(), result);
  }
  halo.fill(result.water);
  halo.fill(result.oil);
  halo.fill(result.solid);
  halo.fill(result.wallCharge);
  return result;
}

}  // namespace

Size Embedding::wholeSize(const StateInfo& info, double reach) {
  Size size = info.size;
  if (!info.boundaries.periodicInX()) {
    size.columns += 2 * static_cast<int>(std::lround(reach));
  }
  if (!info.boundaries.periodicInY()) {
    size.rows += 2 * static_cast<int>(reach / rowHeight) + size.rows % 2;
  }
  return size;
}

Halo Embedding::haloFor(const StateInfo& info, double reach, int extraDepth) {
  return {info.ranks, info.size.rows, wholeSize(info, reach).rows,
          static_cast<int>(reach / rowHeight) + 1 + extraDepth};
}

Embedding::Embedding(const StateView& state, double reach, int extraDepth)
    : halo_(haloFor(state.info, reach, extraDepth)), view_(state) {
  if (!state.info.boundaries.periodic() || !state.info.ranks.isAlone()) {
    view_ = padded_.emplace(padded(state, wholeSize(state.info, reach), halo_));
  }
}

int roundedWallCharge(const StateView& state, Site site) {
  const std::size_t index = state.info.size.indexOf(site);
  return state.wallCharge != nullptr && state.isSolid(index)
             ? dithered(state.wallCharge[index], site)
             : 0;
}

}  // namespace latticegas
