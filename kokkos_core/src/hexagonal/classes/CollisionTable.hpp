#pragma once

#include <cstdint>
#include <latticegas/Gas.hpp>
#include <latticegas/Rule.hpp>
#include <memory>

namespace latticegas {

/// A rule's classes and weights in one block without pointers, so that it copies to a device.
/// `collide` defines the outcome; every faster table is derived from it.
struct CollisionTable {
  static constexpr int maxStateCount = 2187;  // 3^7
  static constexpr int maxClassSize = 35;
  /// Colour fluxes differ by at most 8 and a field is at most 28 long; energies are in halves.
  static constexpr int maxEnergyGap = 2 * 8 * 28;
  /// The weight of the lowest energy. The weights of a whole class fit in 32 bits.
  static constexpr std::uint32_t fullWeight = 1 << 26;

  /// A class, as a run of `members`.
  struct Span {
    std::uint16_t first;
    std::uint16_t count;
  };
  struct Member {
    SiteState state;
    std::int8_t fluxX;
    std::int8_t fluxY;
  };

  Span classOf[SiteState::codeCount];
  std::uint16_t memberOf[SiteState::codeCount];
  Member members[maxStateCount];
  std::uint32_t weightOfGap[maxEnergyGap + 1];
  /// For FHP, by coin and occupied channels: the occupied channels of the outcome.
  Channels fhpOutcome[2][1 << maxChannelCount];
  bool isFhp;

  /// The Rothman-Keller energy, in halves.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int energy(int member, LatticeVector field) const {
    return -twiceDot({members[member].fluxX, members[member].fluxY}, field);
  }

  /// Gives each member of a class its weight, and returns their sum.
  LATTICEGAS_HOST_DEVICE std::uint32_t weigh(Span span, LatticeVector field,
                                             std::uint32_t (&weights)[maxClassSize]) const {
    int lowest = energy(span.first, field);
    for (int k = 1; k < span.count; ++k) {
      const int candidate = energy(span.first + k, field);
      lowest = candidate < lowest ? candidate : lowest;
    }
    std::uint32_t total = 0;
    for (int k = 0; k < span.count; ++k) {
      weights[k] = weightOfGap[energy(span.first + k, field) - lowest];
      total += weights[k];
    }
    return total;
  }

  /// Lays the weights end to end and takes the member that lies `draw` / 2^32 of the way along.
  LATTICEGAS_HOST_DEVICE static int pick(Span span, const std::uint32_t (&weights)[maxClassSize],
                                         std::uint64_t total, std::uint32_t draw) {
    auto remaining = static_cast<std::uint32_t>(draw * total >> 32);
    int k = 0;
    for (; k + 1 < span.count && remaining >= weights[k]; ++k) {
      remaining -= weights[k];
    }
    return span.first + k;
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE SiteState collide(SiteState incoming, LatticeVector field,
                                                         std::uint32_t draw) const {
    const Span span = classOf[incoming.code()];
    std::uint32_t weights[maxClassSize];
    const std::uint32_t total = weigh(span, field, weights);
    return members[pick(span, weights, total, draw)].state;
  }

  /// Draws evenly from the members of a class that occupy the given channels.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE SiteState dealColors(SiteState incoming, Channels occupied,
                                                            std::uint32_t draw) const {
    const Span span = classOf[incoming.code()];
    std::uint32_t weights[maxClassSize];
    std::uint32_t total = 0;
    for (int k = 0; k < span.count; ++k) {
      weights[k] = members[span.first + k].state.occupied() == occupied ? 1 : 0;
      total += weights[k];
    }
    return members[pick(span, weights, total, draw)].state;
  }

  /// Whether an outcome either has the full weight or none.
  [[nodiscard]] bool onlyTies() const { return weightOfGap[1] == 0 || ignoresField(); }
  [[nodiscard]] bool ignoresField() const { return weightOfGap[maxEnergyGap] == fullWeight; }
};

std::unique_ptr<CollisionTable> makeCollisionTable(Gas gas, const Rule& rule);

}  // namespace latticegas
