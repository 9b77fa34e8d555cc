#pragma once

#include "fchc/rules/MixedSite.hpp"

namespace latticegas::fchc {

/// What the split collision looks up by the direction of the field. A direction is one of the 8 x 8
/// cells on a face of a cube. Those on the three forward faces come first, and then their
/// opposites.
struct SplitTables {
  static constexpr int lineCount = 3 * 8 * 8;
  static constexpr int slotBits = 9;
  static constexpr int shiftCount = 2 * 282 + 1;

  /// One way through a gate. The last never fires.
  struct Shift {
    Occupancy from;
    Occupancy both;
  } shifts[shiftCount];
  /// Each shift has slots in proportion to the rise that it brings in the sum of (c.F)^2.
  std::uint16_t slots[lineCount][1 << slotBits];
  /// The so many channels of lowest c.F, with ties broken in one order or in its reverse.
  Occupancy lowest[2 * lineCount][2][channelsPerSite + 1];
};

const SplitTables& splitTables();

/// Turns particles across the interface, which gives it tension, and sends water up the field.
struct SplitCollision {
  const SplitTables* tables = nullptr;
  int tries = 0;  ///< Of a shift, in the mean, times 2^16.

  static int triesFor(const Rule& rule);

  LATTICEGAS_KERNEL ColoredSite operator()(const MixedSite& site) const {
    const RandomStream::Block draws = site.draws(0);
    const int direction = directionOf(site.field, draws.v[0]);
    const Occupancy* const lowest = tables->lowest[direction][draws.v[0] >> 15 & 1];
    prefetch(lowest);
    prefetch(lowest + channelsPerSite);
    const auto [x, y, z] = site.field.along;
    const Occupancy particles = (x | y | z) != 0
                                    ? stressed(site, draws, direction % SplitTables::lineCount)
                                    : site.particles;
    // In fives and then in ones, so that few look-ups wait for each other.
    int count = 0;
    LATTICEGAS_UNROLL
    for (int stride = 5; stride > 0; stride -= 4) {
      const Occupancy* const from = lowest + count;
      LATTICEGAS_UNROLL
      for (int more = stride; more < 5 * stride; more += stride) {
        count += stride * static_cast<int>(massOf(particles & from[more]) <= site.oilMass);
      }
    }
    return {particles, particles & lowest[count]};
  }

 private:
  /// `values[(index + turns) % 3]`, with neither a branch nor a GPU's stack.
  LATTICEGAS_KERNEL static int ofThree(const int* values, int index, int turns) {
    const int first = values[turns];
    return first + (-(index & 1) & (values[(turns + 1) % 3] - first)) +
           (-(index >> 1) & (values[(turns + 2) % 3] - first));
  }

  /// The lowest 16 bits of `noise` settle a field that lies between two cells.
  LATTICEGAS_KERNEL static int directionOf(const Field& field, std::uint32_t noise) {
    int parts[3];
    int sizes[3];
    LATTICEGAS_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      parts[axis] = 64 * field.along[axis] + 2 * static_cast<int>(noise >> 5 * axis & 31) - 31;
      sizes[axis] = parts[axis] < 0 ? -parts[axis] : parts[axis];
    }
    const auto coin = static_cast<int>(noise >> 15 & 1);  // Sizes are odd, so it only breaks ties.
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

  /// A random word has three tries. The first word of all is for the direction and their number.
  [[nodiscard]] LATTICEGAS_KERNEL Occupancy stressed(const MixedSite& site,
                                                     RandomStream::Block draws, int line) const {
    const int own = (tries + static_cast<int>(draws.v[0] >> 16)) >> 16;
    Occupancy particles = site.particles;
    // All sites loop as often, which a CPU can foresee.
    for (int tried = 0, word = 1; tried << 16 < tries; ++word) {
      if (word % 4 == 0) {
        draws = site.draws(word / 4);
      }
      LATTICEGAS_UNROLL
      for (int part = 0; part < 3; ++part, ++tried) {
        constexpr int bits = SplitTables::slotBits;
        const SplitTables::Shift shift =
            tables
                ->shifts[tables->slots[line][RandomStream::wordOf(draws, word % 4) >> bits * part &
                                             ((1 << bits) - 1)]];
        const auto fires = static_cast<Occupancy>((particles & shift.both) == shift.from) &
                           static_cast<Occupancy>(tried < own);
        particles ^= shift.both & (0 - fires);
      }
    }
    return particles;
  }
};

}  // namespace latticegas::fchc
