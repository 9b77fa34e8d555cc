#pragma once

#include "fchc/rules/ChainRule.hpp"

// How chains store their sites. A channel's charge is 1, -1, or 0 if it is empty. Its
// `firstOrderEnergy` is the energy of a unit charge in it at order 1.

namespace latticegas::fchc {

/// A compiler might make a branch of `?:`, and then not vectorise the loop.
LATTICEGAS_KERNEL float onlyIf(int condition, float value) {
  return bitCast<float>(bitCast<std::int32_t>(value) & -condition);
}

LATTICEGAS_KERNEL int bitOfChannel(Occupancy channels, int channel) {
  return static_cast<int>(channels >> channel & 1);
}

/// The charges in the channels a, b, c and d of a move.
struct MoveCharges {
  float a;
  float b;
  float c;
  float d;
};

/// The layout for SIMD: a row of lanes for each channel, so that a move loads and stores whole
/// rows.
template <int Width>
class ChainStates {
 public:
  LATTICEGAS_KERNEL void set(int lane, ColoredSite held, const ChainSite& site) {
    particles_[lane] = held.particles;
    oil_[lane] = held.oil;
    bouncing_[lane] = site.bouncing;
    LATTICEGAS_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      slopes_[axis][lane] = site.slope[axis];
    }
  }

  /// Call it once all lanes are set.
  LATTICEGAS_KERNEL void unpack(const ChainRule& rule, bool hasWalls) {
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      const ChainRule::Velocity c = rule.velocities[channel];
      LATTICEGAS_LANE_LOOP
      for (int lane = 0; lane < Width; ++lane) {
        charges_[channel][lane] = static_cast<float>(bitOfChannel(particles_[lane], channel) -
                                                     2 * bitOfChannel(oil_[lane], channel));
        firstOrderEnergies_[channel][lane] =
            c.dot(slopes_[0][lane], slopes_[1][lane], slopes_[2][lane]);
        if (hasWalls) {
          isFree_[channel][lane] = static_cast<float>(1 - bitOfChannel(bouncing_[lane], channel));
        }
      }
    }
  }

  [[nodiscard]] LATTICEGAS_KERNEL float charge(int channel, int lane) const {
    return charges_[channel][lane];
  }
  [[nodiscard]] LATTICEGAS_KERNEL float firstOrderEnergy(const ChainRule& /*rule*/, int channel,
                                                         int lane) const {
    return firstOrderEnergies_[channel][lane];
  }
  /// 0 for a channel that bounces, and otherwise 1.
  [[nodiscard]] LATTICEGAS_KERNEL float isFree(int channel, int lane) const {
    return isFree_[channel][lane];
  }

  /// Sets the colour of a channel. An occupied channel must stay occupied, and an empty one empty.
  LATTICEGAS_KERNEL void recolor(int channel, int lane, float charge) {
    charges_[channel][lane] = charge;
  }

  LATTICEGAS_KERNEL void swapIf(int condition, ChannelSwaps move, MoveCharges found, int lane) {
    const float x = onlyIf(condition, found.a - found.c);
    const float y = onlyIf(condition, found.b - found.d);
    charges_[move.a][lane] = found.a - x;
    charges_[move.b][lane] = found.b - y;
    charges_[move.c][lane] = found.c + x;
    charges_[move.d][lane] = found.d + y;
  }

  /// Call it after the last move.
  LATTICEGAS_KERNEL void pack() {
    for (int lane = 0; lane < Width; ++lane) {
      particles_[lane] = oil_[lane] = 0;
    }
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      LATTICEGAS_LANE_LOOP
      for (int lane = 0; lane < Width; ++lane) {
        particles_[lane] |= static_cast<Occupancy>(charges_[channel][lane] != 0) << channel;
        oil_[lane] |= static_cast<Occupancy>(charges_[channel][lane] < 0) << channel;
      }
    }
  }

  /// The site as of the last `set` or `pack`.
  [[nodiscard]] LATTICEGAS_KERNEL ColoredSite held(int lane) const {
    return {particles_[lane], oil_[lane]};
  }

 private:
  float charges_[channelsPerSite][Width];
  float firstOrderEnergies_[channelsPerSite][Width];
  float isFree_[channelsPerSite][Width];
  float slopes_[3][Width];
  Occupancy particles_[Width];
  Occupancy oil_[Width];
  Occupancy bouncing_[Width];
};

/// The layout for a GPU's thread: a bit for each channel. Rows would lie in memory, and not in
/// registers.
template <>
class ChainStates<1> {
 public:
  LATTICEGAS_KERNEL void set(int /*lane*/, ColoredSite held, const ChainSite& site) {
    held_ = held;
    bouncing_ = site.bouncing;
    LATTICEGAS_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      slope_[axis] = site.slope[axis];
    }
  }
  LATTICEGAS_KERNEL void unpack(const ChainRule& /*rule*/, bool /*hasWalls*/) {}

  [[nodiscard]] LATTICEGAS_KERNEL float charge(int channel, int /*lane*/) const {
    const Occupancy own = Occupancy{1} << channel;
    const float ifHeld = (held_.oil & own) != 0 ? -1 : 1;
    return (held_.particles & own) != 0 ? ifHeld : 0;
  }
  [[nodiscard]] LATTICEGAS_KERNEL float firstOrderEnergy(const ChainRule& rule, int channel,
                                                         int /*lane*/) const {
    const ChainRule::Velocity c = rule.velocities[channel];
    return c.dot(slope_[0], slope_[1], slope_[2]);
  }
  [[nodiscard]] LATTICEGAS_KERNEL float isFree(int channel, int /*lane*/) const {
    return bitOfChannel(bouncing_, channel) != 0 ? 0 : 1;
  }

  LATTICEGAS_KERNEL void recolor(int channel, int /*lane*/, float charge) {
    const Occupancy own = Occupancy{1} << channel;
    held_.oil = charge < 0 ? held_.oil | own : held_.oil & ~own;
  }

  LATTICEGAS_KERNEL void swapIf(int condition, ChannelSwaps move, MoveCharges found, int /*lane*/) {
    const Occupancy first = condition != 0 ? Occupancy{1} << move.a | Occupancy{1} << move.c : 0;
    const Occupancy second = condition != 0 ? Occupancy{1} << move.b | Occupancy{1} << move.d : 0;
    held_.particles ^= (found.a == 0) != (found.c == 0) ? first | second : 0;
    held_.oil ^= ((found.a < 0) != (found.c < 0) ? first : 0) |
                 ((found.b < 0) != (found.d < 0) ? second : 0);
  }

  LATTICEGAS_KERNEL void pack() {}
  [[nodiscard]] LATTICEGAS_KERNEL ColoredSite held(int /*lane*/) const { return held_; }

 private:
  ColoredSite held_;
  Occupancy bouncing_;
  float slope_[3];
};

}  // namespace latticegas::fchc
