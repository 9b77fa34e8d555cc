#pragma once

#include <latticegas/Potential.hpp>
#include <latticegas/State.hpp>
#include <latticegas/Surfactant.hpp>

#include "core/Bits.hpp"

namespace latticegas {

/// The channels of a site that hold a charge of 1, and of -1.
struct ChargedChannels {
  std::uint32_t positive;
  std::uint32_t negative;

  static ChargedChannels at(const StateView& state, std::size_t index, Charge charge) {
    if (charge == Charge::Color) {
      return {state.channelsAt(state.water, index), state.channelsAt(state.oil, index)};
    }
    return {state.occupiedAt(index) & (charge == Charge::Mass ? ~0U : 1U << restChannel), 0};
  }

  [[nodiscard]] int sum() const { return countBits(positive) - countBits(negative); }
  [[nodiscard]] int of(int channel) const {
    return static_cast<int>(positive >> channel & 1) - static_cast<int>(negative >> channel & 1);
  }
};

/// Throws unless a state has a potential energy, and a series of this order for it.
void requireEnergy(const StateView& state, Charge charge, const Potential& potential,
                   DipoleCouplings couplings, int order);

}  // namespace latticegas
