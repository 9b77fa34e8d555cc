#pragma once

#include <cstdint>

#include "hexagonal/rules/Boltzmann.hpp"

namespace latticegas {

/// Sums that enter an energy are scaled down to this many bits, so that energies and their
/// differences fit in 32.
constexpr int fieldBits = 25;

/// Towards zero, so that swapping the colours changes only the sign.
LATTICEGAS_HOST_DEVICE constexpr std::int32_t scaledDown(std::int64_t value, int bits) {
  return static_cast<std::int32_t>((value + (value >> 63 & ((std::int64_t{1} << bits) - 1))) >>
                                   bits);
}

/// The energy of a unit charge in each channel.
struct ChannelEnergies {
  std::int32_t of[maxChannelCount];
};

/// What a potential needs to know of each member of a `CollisionTable`, column by column.
struct Outcomes {
  /// With room for a vector to read past the last class.
  static constexpr int length = CollisionTable::maxStateCount + 48;

  std::int8_t fluxX[length];
  std::int8_t fluxY[length];
  std::int8_t charges[maxChannelCount][length];
  std::int32_t selfEnergy[length];  ///< Away from walls.

  /// In quarters, for the field of order 1.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::int32_t energy(int member, LatticeVector field) const {
    return -(fluxX[member] * field.x + 3 * fluxY[member] * field.y);
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::int32_t energy(int member,
                                                           const ChannelEnergies& felt) const {
    std::int32_t sum = 0;
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      sum += charges[channel][member] * felt.of[channel];
    }
    return sum;
  }
};

/// With no self energies.
Outcomes makeOutcomes(const CollisionTable& table, Charge charge);

}  // namespace latticegas
