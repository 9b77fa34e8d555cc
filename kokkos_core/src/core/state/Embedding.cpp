#include "core/state/Embedding.hpp"

#include <algorithm>
#include <cmath>

#include "core/Grid.hpp"
#include "core/boundaries/Dither.hpp"
#include "core/boundaries/SideCharge.hpp"
#include "core/runtime/Launch.hpp"

namespace latticegas {
namespace {

/// The side whose wall a site of the margin belongs to. Where walls meet, the last axis wins.
const Side& nearestSide(const StateInfo& inner, Size whole, Site site) {
  const int axis = site.slice >= inner.size.slices ? 2 : site.row >= inner.size.rows ? 1 : 0;
  const int place = axis == 2 ? site.slice : axis == 1 ? site.row : site.column;
  const bool isHigh = 2 * place < inner.size.along(axis) + whole.along(axis);
  return inner.boundaries[2 * axis + (isHigh ? 1 : 0)];
}

bool hasChargedSides(const StateInfo& info) {
  for (int side = 0; side < info.traits().sides(); ++side) {
    if (chargeOf(info.boundaries[side], info.gas.lattice) != 0) {
      return true;
    }
  }
  return false;
}

/// Rounds the charges here, where the global position of each layer is still known.
void addWallCharges(const StateView& state, Size whole, const RowMap& layers, State& padded) {
  const Size inner = state.info.ownSize();
  const Size outer = padded.info.size;
  const Size own = padded.info.sizeOfLayers(layers.ownRows);
  padded.wallCharge.resize(outer.siteCount());
  forEachOnHost("LatticeGas::Lattice::embedWallCharges", own.rows * own.slices, [&](int line) {
    for (Site site = startOfLine(own, line); site.column < own.columns; ++site.column) {
      Site global = site;
      int& layer = state.info.traits().isVolume() ? global.slice : global.row;
      layer = layers.toGlobal(layer);
      float charge = 0;
      if (site.column >= inner.columns || site.row >= inner.rows || site.slice >= inner.slices) {
        charge = static_cast<float>(
            chargeOf(nearestSide(state.info, whole, global), state.info.gas.lattice));
      } else if (state.wallCharge != nullptr && state.isSolid(inner.indexOf(site))) {
        charge = state.wallCharge[inner.indexOf(site)];
      }
      padded.wallCharge[outer.indexOf(site)] = static_cast<float>(dithered(charge, global));
    }
  });
}

/// A null source stands for zeros.
void copyLines(const std::uint8_t* source, Size inner, std::vector<std::uint8_t>& target,
               Size outer) {
  const std::size_t perSite = target.size() / outer.siteCount();
  for (int line = 0; perSite > 0 && line < inner.rows * inner.slices; ++line) {
    const Site start = startOfLine(inner, line);
    std::uint8_t* const first = &target[perSite * outer.indexOf(start)];
    const std::size_t count = perSite * inner.columns;
    source != nullptr ? std::copy_n(source + perSite * inner.indexOf(start), count, first)
                      : std::fill_n(first, count, 0);
  }
}

State padded(const StateView& state, Size whole, Halo& halo) {
  const StateInfo& info = state.info;
  const Size outer = StateInfo{info.gas, whole}.sizeOfLayers(halo.rows().rowCount());
  State result(StateInfo{info.gas, outer, info.seed, info.step});
  if (!info.boundaries.periodic() || info.ranks.any(state.hasSolids())) {
    result.solid.assign(outer.siteCount(), 1);
  }
  if (info.ranks.any(state.wallCharge != nullptr) || hasChargedSides(info)) {
    addWallCharges(state, whole, halo.rows(), result);
  }
  for (const auto& [source, target] : {std::pair{state.water, &result.water},
                                       {state.oil, &result.oil},
                                       {state.surfactant, &result.surfactant},
                                       {state.dipoles, &result.dipoles},
                                       {state.solid, &result.solid}}) {
    copyLines(source, info.ownSize(), *target, outer);
    halo.fill(*target);
  }
  halo.fill(result.wallCharge);
  return result;
}

}  // namespace

Size Embedding::wholeSize(const StateInfo& info, double reach) {
  const Boundaries& sides = info.boundaries;
  const bool isFlat = !info.traits().isVolume();
  Size size = info.size;
  if (!sides.periodicInX()) {
    size.columns += 2 * static_cast<int>(std::lround(reach));
  }
  if (!sides.periodicInY()) {
    size.rows +=
        2 * static_cast<int>(reach / info.traits().rowSpacing) + (isFlat ? size.rows % 2 : 0);
  }
  if (!sides.periodicInZ()) {
    size.slices += 2 * static_cast<int>(reach);
  }
  return size;
}

Halo Embedding::haloFor(const StateInfo& info, double reach, int extraDepth) {
  return {info.ranks, info.layerCount(), wholeSize(info, reach).along(info.traits().dimensions - 1),
          static_cast<int>(reach / info.traits().rowSpacing) + 1 + extraDepth};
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
