#pragma once

#include <cstdint>

#include "core/potentials/Couplings.hpp"
#include "hexagonal/classes/CollisionTable.hpp"

namespace latticegas {

/// The number of sums in the `PairCouplings` of a hexagonal lattice.
constexpr int pairSumCount = movingChannelCount;

/// The energy of a unit charge in each channel.
struct ChannelEnergies {
  std::int32_t of[maxChannelCount];
};

/// What a potential needs to know of each member of a `CollisionTable`, as a struct of arrays.
struct Outcomes {
  /// With room for a vector to read past the last class.
  static constexpr int length = CollisionTable::maxStateCount + 48;

  std::int8_t fluxX[length];
  std::int8_t fluxY[length];
  std::int8_t charges[maxChannelCount][length];
  std::int32_t selfEnergy[length];  ///< For a site away from walls.

  /// The energy in a field of order 1, in quarters. The expression must not end in a negation: see
  /// docs/gpus.md.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::int32_t energy(int member, LatticeVector field) const {
    return fluxY[member] * (-3 * field.y) - fluxX[member] * field.x;
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::int32_t energy(
      int member, const ChannelEnergies& unitEnergies) const {
    std::int32_t sum = 0;
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      sum += charges[channel][member] * unitEnergies.of[channel];
    }
    return sum;
  }
};

/// Leaves the self energies at 0.
Outcomes makeOutcomes(const CollisionTable& table, Charge charge);

}  // namespace latticegas
