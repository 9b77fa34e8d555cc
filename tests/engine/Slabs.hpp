#pragma once

#include <latticegas/State.hpp>

namespace latticegas {

template <typename Value>
std::vector<Value> layersOf(const std::vector<Value>& whole, int layers, Rows own) {
  const auto at = [&](std::size_t layer) { return whole.begin() + whole.size() / layers * layer; };
  return {at(own.first), at(own.end())};
}

/// A rank's share of a state.
inline State slabOf(State state, const Ranks& ranks) {
  state.info.ranks = ranks;
  const auto cut = [&](auto&... arrays) {
    ((arrays = layersOf(arrays, state.info.layerCount(), state.info.ownLayers())), ...);
  };
  cut(state.water, state.oil, state.surfactant, state.dipoles, state.solid, state.wallCharge);
  return state;
}

}  // namespace latticegas
