#include "hexagonal/rules/Outcomes.hpp"

namespace latticegas {

Outcomes makeOutcomes(const CollisionTable& table, Charge charge) {
  Outcomes outcomes{};
  for (int member = 0; member < CollisionTable::maxStateCount; ++member) {
    const SiteState state = table.members[member].state;
    outcomes.fluxX[member] = static_cast<std::int8_t>(state.flux(charge).x);
    outcomes.fluxY[member] = static_cast<std::int8_t>(state.flux(charge).y);
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      outcomes.charges[channel][member] = static_cast<std::int8_t>(state.charge(charge, channel));
    }
  }
  return outcomes;
}

}  // namespace latticegas
