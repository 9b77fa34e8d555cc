#pragma once

#include <cstdint>
#include <latticegas/Gas.hpp>
#include <latticegas/Rule.hpp>
#include <memory>

#include "core/potentials/Boltzmann.hpp"
#include "core/random/Random.hpp"

namespace latticegas {

/// A rule's collision classes and Boltzmann weights, in one block without pointers, so that it can
/// be copied to a device. `collide` defines the outcome; every faster table is derived from it.
struct CollisionTable {
  static constexpr int maxStateCount = 2187;  // 3^7
  static constexpr int maxClassSize = 35;
  /// Colour fluxes differ by at most 8 and a field is at most 28 long; energies are in halves.
  static constexpr int maxEnergyGap = 2 * 8 * 28;
  /// The weight of the lowest energy. The weights of a whole class fit in 32 bits.
  static constexpr std::uint32_t fullWeight = Boltzmann::fullWeight;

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
  /// For FHP, the occupied channels of the outcome. The index is the incoming channels, with a
  /// random bit above them.
  Channels fhpOutcome[2 << maxChannelCount];
  bool isFhp;

  /// Minus the Rothman-Keller energy, in halves. The sign is flipped because a GPU must not take
  /// the minimum of negated numbers: see docs/gpus.md.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int work(int member, LatticeVector field) const {
    return twiceDot({members[member].fluxX, members[member].fluxY}, field);
  }

  /// Returns a function from each member of a class to its weight.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE auto weightsIn(Span span, LatticeVector field) const {
    int most = work(span.first, field);
    for (int member = span.first + 1; member < span.first + span.count; ++member) {
      const int candidate = work(member, field);
      most = candidate > most ? candidate : most;
    }
    return [this, field, most](int member) { return weightOfGap[most - work(member, field)]; };
  }

  /// Draws the outcome by inverse transform sampling: it takes the member at which the cumulative
  /// weight passes `draw` / 2^32 of the total.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE SiteState collide(SiteState incoming, LatticeVector field,
                                                         std::uint32_t draw) const {
    const Span span = classOf[incoming.code()];
    const auto weightOf = weightsIn(span, field);
    std::uint32_t total = 0;
    for (int member = span.first; member < span.first + span.count; ++member) {
      total += weightOf(member);
    }
    int member = span.first;
    for (std::uint32_t left = uniformIndex(draw, total); left >= weightOf(member); ++member) {
      left -= weightOf(member);
    }
    return members[member].state;
  }

  /// Whether every outcome has either the full weight or none, so that a draw only breaks ties.
  [[nodiscard]] bool onlyTies() const { return weightOfGap[1] == 0 || ignoresField(); }
  [[nodiscard]] bool ignoresField() const { return weightOfGap[maxEnergyGap] == fullWeight; }
};

/// The table leaves out the states with surfactant.
std::unique_ptr<CollisionTable> makeCollisionTable(Gas gas, const Rule& rule);

}  // namespace latticegas
