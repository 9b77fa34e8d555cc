#pragma once

#include "fchc/rules/MixedSite.hpp"

namespace latticegas::fchc {

/// The tables of the split collision, by the direction of the colour field F. Directions are
/// quantised as a cube map, with 8 x 8 cells on each face. Those on the three forward faces come
/// first, and then their opposites.
struct SplitTables {
  static constexpr int lineCount = 3 * 8 * 8;
  static constexpr int slotBits = 9;
  static constexpr int shiftCount = 2 * 282 + 1;

  /// A gate in one of its two senses. The last entry never fires.
  struct Shift {
    Occupancy from;
    Occupancy both;
  } shifts[shiftCount];
  /// A table for sampling a shift. Each has slots in proportion to the rise that it brings in the
  /// sum of (c.F)^2.
  std::uint16_t slots[lineCount << slotBits];
  /// For each count n, the n channels of lowest c.F, with ties broken in one order or in its
  /// reverse.
  Occupancy lowest[2 * lineCount][2][channelsPerSite + 1];
};

const SplitTables& splitTables();

/// Turns particles towards the normal of the interface, which creates interfacial tension, and then
/// recolours them so that water moves up the colour field.
struct SplitCollision {
  const SplitTables* tables = nullptr;
  int tries = 0;  ///< The mean number of shifts that a site tries, times 2^16.

  static int triesFor(const Rule& rule);

  /// The first random word decides the direction and the number of tries. Each further word serves
  /// this many tries.
  static constexpr int triesPerWord = 3;

  LATTICEGAS_KERNEL ColoredSite operator()(const MixedSite& site) const {
    RandomStream::Block draws = site.draws(0);
    const std::uint32_t noise = draws.v[0];
    const int direction = directionOf(site.field, noise);
    prefetchOrder(direction, noise);
    const int own = ownTries(site.field, noise);
    Occupancy particles = site.particles;
    for (int tried = 0, word = 1; needsTry(tried); ++word) {
      if (word % 4 == 0) {
        draws = site.draws(word / 4);
      }
      const std::uint32_t bits = RandomStream::wordOf(draws, word % 4);
      LATTICEGAS_UNROLL
      for (int part = 0; part < triesPerWord; ++part, ++tried) {
        particles = shifted(particles, shiftIn(slotOf(direction, bits, part)), tried < own);
      }
    }
    return {particles, oilAmong(particles, site.oilMass, direction, noise)};
  }

  // The stages of the collision follow. `SplitBatch` runs each for many sites at a time.

  /// Quantises the field's direction. The lowest 16 bits of `noise` dither a field that lies
  /// between two cells.
  LATTICEGAS_KERNEL static int directionOf(const Field& field, std::uint32_t noise) {
    int parts[3];
    int sizes[3];
    LATTICEGAS_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      parts[axis] = 64 * field.along[axis] + 2 * static_cast<int>(noise >> 5 * axis & 31) - 31;
      sizes[axis] = parts[axis] < 0 ? -parts[axis] : parts[axis];
    }
    // Sizes are odd, so the coin only breaks ties.
    const auto coin = static_cast<int>(noise >> 15 & 1);
    const int ofTwo = static_cast<int>(sizes[1] + coin > sizes[0]);
    const int face =
        ofTwo + (2 - ofTwo) * static_cast<int>(sizes[2] + coin > ofThree(sizes, ofTwo, 0));
    const int isBackwards = static_cast<int>(ofThree(parts, face, 0) < 0);
    const int major = ofThree(sizes, face, 0);
    const auto cellOf = [=](int part) {
      const int size = 4 * (part < 0 ? -part : part);
      const int outwards = static_cast<int>(size > major) + static_cast<int>(size > 2 * major) +
                           static_cast<int>(size > 3 * major);
      return (4 + outwards) ^ 7 * (static_cast<int>(part < 0) ^ isBackwards);
    };
    return ((3 * isBackwards + face) * 8 + cellOf(ofThree(parts, face, 1))) * 8 +
           cellOf(ofThree(parts, face, 2));
  }

  /// How many of the tries take effect at a site. The others are computed too, since a CPU predicts
  /// a loop of constant length.
  [[nodiscard]] LATTICEGAS_KERNEL int ownTries(const Field& field, std::uint32_t noise) const {
    const auto hasField = static_cast<int>((field.along[0] | field.along[1] | field.along[2]) != 0);
    return hasField * ((tries + static_cast<int>(noise >> 16)) >> 16);
  }

  [[nodiscard]] LATTICEGAS_KERNEL bool needsTry(int tried) const { return tried << 16 < tries; }

  /// The index into `slots` that one part of a random word selects.
  LATTICEGAS_KERNEL static int slotOf(int direction, std::uint32_t word, int part) {
    constexpr int bits = SplitTables::slotBits;
    const int line = direction - (direction >= SplitTables::lineCount ? SplitTables::lineCount : 0);
    return line << bits | static_cast<int>(word >> bits * part & ((1 << bits) - 1));
  }

  [[nodiscard]] LATTICEGAS_KERNEL SplitTables::Shift shiftIn(int slot) const {
    return tables->shifts[tables->slots[slot]];
  }

  LATTICEGAS_KERNEL static Occupancy shifted(Occupancy particles, SplitTables::Shift shift,
                                             bool counts) {
    const auto fires = static_cast<Occupancy>((particles & shift.both) == shift.from) &
                       static_cast<Occupancy>(counts);
    return particles ^ (shift.both & (0 - fires));
  }

  [[nodiscard]] LATTICEGAS_KERNEL Occupancy oilAmong(Occupancy particles, int oilMass,
                                                     int direction, std::uint32_t noise) const {
    const Occupancy* const lowest = orderOf(direction, noise);
    // Searches in strides of five and then of one, so that few look-ups depend on each other.
    int count = 0;
    LATTICEGAS_UNROLL
    for (int stride = 5; stride > 0; stride -= 4) {
      const Occupancy* const from = lowest + count;
      LATTICEGAS_UNROLL
      for (int more = stride; more < 5 * stride; more += stride) {
        count += stride * static_cast<int>(massOf(particles & from[more]) <= oilMass);
      }
    }
    return particles & lowest[count];
  }

  /// Prefetches what `oilAmong` will look up.
  LATTICEGAS_KERNEL void prefetchOrder(int direction, std::uint32_t noise) const {
    prefetch(orderOf(direction, noise));
    prefetch(orderOf(direction, noise) + channelsPerSite);
  }

 private:
  [[nodiscard]] LATTICEGAS_KERNEL const Occupancy* orderOf(int direction,
                                                           std::uint32_t noise) const {
    return tables->lowest[direction][noise >> 15 & 1];
  }

  /// `values[(index + turns) % 3]`, with neither a branch nor a GPU's stack.
  LATTICEGAS_KERNEL static int ofThree(const int* values, int index, int turns) {
    const int first = values[turns];
    return first + (-(index & 1) & (values[(turns + 1) % 3] - first)) +
           (-(index >> 1) & (values[(turns + 2) % 3] - first));
  }
};

}  // namespace latticegas::fchc
