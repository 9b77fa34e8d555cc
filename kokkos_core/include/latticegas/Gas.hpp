#pragma once

#include <array>
#include <cstdint>
#include <latticegas/Lattice.hpp>

namespace latticegas {

enum class Fluids { Two, One, Three };

/// What a site can hold. One fluid is water alone, and the third is surfactant.
struct Gas {
  Lattice lattice = Lattice::HexagonalWithRest;
  Fluids fluids = Fluids::Two;

  [[nodiscard]] constexpr bool hasOil() const { return fluids != Fluids::One; }
  [[nodiscard]] constexpr bool hasSurfactant() const { return fluids == Fluids::Three; }
  friend constexpr bool operator==(Gas a, Gas b) {
    return a.lattice == b.lattice && a.fluids == b.fluids;
  }
};

/// The quantity on which a pair potential acts. These are examples 2, 1 and 3 of Boghosian and
/// Coveney (1999).
enum class Charge {
  Color,          ///< Water minus oil.
  Mass,           ///< 1 for any particle.
  RestParticles,  ///< 1 for a particle at rest. Collisions do not conserve it.
};

/// Bit i says whether channel i of a hexagonal site is occupied.
using Channels = std::uint8_t;

LATTICEGAS_HOST_DEVICE constexpr int occupation(Channels channels, int channel) {
  return channels >> channel & 1;
}

LATTICEGAS_HOST_DEVICE constexpr int particleCount(Channels channels) {
  const int pairs = channels - (channels >> 1 & 0x55);
  const int nibbles = (pairs & 0x33) + (pairs >> 2 & 0x33);
  return (nibbles + (nibbles >> 4)) & 0x0f;
}

/// The particles of one hexagonal site. A channel with both bits holds surfactant, which has no
/// colour.
struct SiteState {
  Channels water = 0;
  Channels oil = 0;

  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr Channels occupied() const { return water | oil; }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr Channels surfactant() const { return water & oil; }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr SiteState withoutSurfactant() const {
    return {static_cast<Channels>(water & ~oil), static_cast<Channels>(oil & ~water)};
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int mass() const {
    return particleCount(occupied());
  }
  /// Water minus oil.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int color() const {
    return particleCount(water) - particleCount(oil);
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int color(int channel) const {
    return occupation(water, channel) - occupation(oil, channel);
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int charge(Charge kind) const {
    if (kind == Charge::RestParticles) {
      return charge(kind, restChannel);
    }
    return kind == Charge::Color ? color() : mass();
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int charge(Charge kind, int channel) const {
    if (kind == Charge::RestParticles && channel != restChannel) {
      return 0;
    }
    return kind == Charge::Color ? color(channel) : occupation(occupied(), channel);
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr LatticeVector flux(Charge kind) const {
    LatticeVector sum;
    for (int channel = 0; channel < movingChannelCount; ++channel) {
      sum += charge(kind, channel) * velocity(channel);
    }
    return sum;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr LatticeVector momentum() const {
    return flux(Charge::Mass);
  }

  /// What every collision conserves besides the surfactant: water mass, oil mass and momentum.
  using Invariants = std::array<int, 4>;
  [[nodiscard]] constexpr Invariants invariants() const {
    const SiteState rest = withoutSurfactant();
    return {particleCount(rest.water), particleCount(rest.oil), momentum().x, momentum().y};
  }

  /// Fills an empty channel with the contents of a channel of another site.
  LATTICEGAS_HOST_DEVICE constexpr void add(int channel, SiteState from, int fromChannel) {
    water |= occupation(from.water, fromChannel) << channel;
    oil |= occupation(from.oil, fromChannel) << channel;
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr bool canMove(int from, int to) const {
    return occupation(occupied(), from) > occupation(occupied(), to);
  }
  /// This state with the contents of two channels exchanged.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr SiteState swapped(int a, int b) const {
    const int others = ~(1 << a | 1 << b);
    SiteState result{static_cast<Channels>(water & others), static_cast<Channels>(oil & others)};
    result.add(a, *this, b);
    result.add(b, *this, a);
    return result;
  }

  /// Numbers the states for use as an index, and orders the members of a collision class.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int code() const {
    return water | oil << maxChannelCount;
  }
  static constexpr int codeCount = 1 << 2 * maxChannelCount;

  friend constexpr bool operator==(SiteState a, SiteState b) { return a.code() == b.code(); }
};

}  // namespace latticegas
