#pragma once

#include <cstdint>
#include <latticegas/Gas.hpp>
#include <latticegas/Rule.hpp>
#include <memory>

#include "core/potentials/Boltzmann.hpp"
#include "core/random/Random.hpp"

namespace latticegas {

/// A rule's classes and weights in one block without pointers, so that it copies to a device.
/// `collide` defines the outcome; every faster table is derived from it.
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
  /// For FHP, by the occupied channels with a coin as the next bit: those of the outcome.
  Channels fhpOutcome[2 << maxChannelCount];
  bool isFhp;

  /// Minus the Rothman-Keller energy, in halves. A GPU must not take the least of negated numbers:
  /// see docs/gpus.md.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int work(int member, LatticeVector field) const {
    return twiceDot({members[member].fluxX, members[member].fluxY}, field);
  }

  /// Gives the function from each member of a class to its weight.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE auto weightsIn(Span span, LatticeVector field) const {
    int most = work(span.first, field);
    for (int member = span.first + 1; member < span.first + span.count; ++member) {
      const int candidate = work(member, field);
      most = candidate > most ? candidate : most;
    }
    return [this, field, most](int member) { return weightOfGap[most - work(member, field)]; };
  }

  /// Lays the weights end to end and takes the member that lies `draw` / 2^32 of the way along.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE SiteState collide(SiteState incoming, LatticeVector field,
                                                         std::uint32_t draw) const {
    const Span span = classOf[incoming.code()];
    const auto weightOf = weightsIn(span, field);
    std::uint32_t total = 0;
    for (int member = span.first; member < span.first + span.count; ++member) {
      total += weightOf(member);
    }
    int member = span.first;
    for (std::uint32_t left = pickEvenly(draw, total); left >= weightOf(member); ++member) {
      left -= weightOf(member);
    }
    return members[member].state;
  }

  /// Whether an outcome either has the full weight or none.
  [[nodiscard]] bool onlyTies() const { return weightOfGap[1] == 0 || ignoresField(); }
  [[nodiscard]] bool ignoresField() const { return weightOfGap[maxEnergyGap] == fullWeight; }
};

/// It leaves out the states with surfactant.
std::unique_ptr<CollisionTable> makeCollisionTable(Gas gas, const Rule& rule);

}  // namespace latticegas
