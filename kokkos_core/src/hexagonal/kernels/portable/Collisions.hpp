#pragma once

#include "core/random/Random.hpp"
#include "hexagonal/classes/LookupTables.hpp"
#include "hexagonal/kernels/FirstOrderRule.hpp"
#include "hexagonal/storage/Octets.hpp"

// The local rules, for a `TileKernel`. Each first collides all sites of an octet as if they had one
// colour, which needs no branch, and then revisits the mixed sites.

namespace latticegas {

/// `RandomStream::collisionDraw` for the sites of an octet.
class OctetDraws {
 public:
  LATTICEGAS_INLINE OctetDraws(const RandomStream& random, const OctetPlace& place)
      : leading_(random.block(Purpose::CollisionLeading, place.index, place.row)),
        trailing_(random.block(Purpose::CollisionTrailing, place.index, place.row)) {
    static_assert(RandomStream::sitesPerBlock == sitesPerOctet);
  }

  LATTICEGAS_INLINE std::uint32_t operator[](int site) const {
    return leading_[site] << 16 | trailing_[site];
  }

 private:
  struct Halves {
    std::uint64_t low;
    std::uint64_t high;

    LATTICEGAS_INLINE explicit Halves(const RandomStream::Block& bits)
        : low(bits.v[0] | std::uint64_t{bits.v[1]} << 32),
          high(bits.v[2] | std::uint64_t{bits.v[3]} << 32) {}

    LATTICEGAS_INLINE std::uint32_t operator[](int site) const {
      return (site < 4 ? low : high) >> 16 * (site & 3) & 0xffff;
    }
  };

  Halves leading_;
  Halves trailing_;
};

LATTICEGAS_INLINE Octet mixedSitesOf(OctetState state) {
  return nonzeroByteMask(state.water) & nonzeroByteMask(state.oil);
}

/// Gives the sites of one colour their `occupied` channels, and the others `outcomeOf(site)`.
template <typename OutcomeOf>
LATTICEGAS_INLINE OctetState colored(OctetState incoming, Octet occupied,
                                     const OutcomeOf& outcomeOf) {
  OctetState outgoing{occupied & ~nonzeroByteMask(incoming.oil),
                      occupied & ~nonzeroByteMask(incoming.water)};
  for (Octet left = mixedSitesOf(incoming) & lowBits; left != 0; left &= left - 1) {
    const int shift = lowestBitOf(left);
    const SiteState outcome = outcomeOf(shift / 8);
    outgoing.water |= Octet{outcome.water} << shift;
    outgoing.oil |= Octet{outcome.oil} << shift;
  }
  return outgoing;
}

/// The FHP rules. A random bit picks the occupied channels, and the colours are assigned among them
/// at random.
struct FhpCollision {
  const CollisionTable* table;
  const ColoringTables* colorings;
  // One block of random bits serves a CPU for many octets.
  int coinBlock = -1;
  RandomStream::Block coins{};

  LATTICEGAS_INLINE OctetState operator()(const BytePlanes& planes, const RandomStream& random,
                                          const OctetPlace& place) {
    const OctetState incoming = OctetState::at(planes, place);
    const Octet keys = incoming.occupied() | coinsOf(random, place) << maxChannelCount;
    Octet occupied = 0;
    LATTICEGAS_UNROLL
    for (int site = 0; site < sitesPerOctet; ++site) {
      occupied |= Octet{table->fhpOutcome[byteOf(keys, site)]} << 8 * site;
    }
    if (incoming.oil == 0) {
      return {occupied, 0};
    }
    const OctetDraws draws(random, place);
    const Octet oilMasses = countBitsOfBytes(incoming.oil);
    return colored(incoming, occupied, [&](int site) {
      return colorings->drawColoring(byteOf(occupied, site), byteOf(oilMasses, site), draws[site]);
    });
  }

  /// A random bit for each site, as the lowest bit of its byte.
  LATTICEGAS_INLINE Octet coinsOf(const RandomStream& random, const OctetPlace& place) {
    constexpr unsigned octetsPerBlock = RandomStream::coinsPerBlock / sitesPerOctet;
    const auto index = static_cast<unsigned>(place.index);
    if (const auto block = static_cast<int>(index / octetsPerBlock); block != coinBlock) {
      coinBlock = block;
      coins = random.block(Purpose::Coin, block, place.row);
    }
    const Octet bits =
        RandomStream::wordOf(coins, static_cast<int>(index / 4 % 4)) >> 8 * (index % 4) & 0xff;
    return ((bits * lowBits & 0x8040201008040201) + 0x7f * lowBits) >> 7 & lowBits;
  }
};

/// Sites of one colour draw uniformly from their class, since all their outcomes tie in any field.
/// For the other sites, `Mixed::forOctet(planes, place)` returns a function from `(site, state,
/// draw)` to the outcome.
template <typename Mixed>
struct ClassCollision {
  const PureTables* pure;
  Mixed mixed;

  LATTICEGAS_INLINE OctetState operator()(const BytePlanes& planes, const RandomStream& random,
                                          const OctetPlace& place) const {
    const OctetState incoming = OctetState::at(planes, place);
    const OctetDraws draws(random, place);
    Octet occupied = 0;
    LATTICEGAS_UNROLL
    for (int site = 0; site < sitesPerOctet; ++site) {
      occupied |= Octet{pure->draw(byteOf(incoming.occupied(), site), draws[site])} << 8 * site;
    }
    if (mixedSitesOf(incoming) == 0) {
      return {occupied & ~nonzeroByteMask(incoming.oil),
              occupied & ~nonzeroByteMask(incoming.water)};
    }
    const auto outcomeOf = mixed.forOctet(planes, place);
    return colored(incoming, occupied,
                   [&](int site) { return outcomeOf(site, incoming.site(site), draws[site]); });
  }
};

/// The Rothman-Keller colour fields of an octet, as the two parts of their keys.
class ColorFields {
 public:
  /// `plane` holds `biasedCharges`, and is null if the rule ignores the field.
  LATTICEGAS_INLINE ColorFields(const std::uint8_t* plane, int pitch, const OctetPlace& place) {
    const OctetsAround colors = OctetsAround::of(
        place, [&](const OctetPlace& other) { return octetAt(plane, pitch, other); });
    const auto rise = [&](int channel) {
      const bool isOddRow = place.row % 2 != 0;
      return colors.along(channel, isOddRow) - colors.along(opposite(channel), isOddRow);
    };
    // c1 = c0 + c2, so the pair of neighbours along c1 adds to both parts.
    a_ = fieldReach * lowBits + rise(1) + rise(0);
    b_ = fieldReach * lowBits + rise(1) + rise(2);
  }

  [[nodiscard]] LATTICEGAS_INLINE int keyOf(int site) const {
    return fieldKeySide * byteOf(b_, site) + byteOf(a_, site);
  }

 private:
  Octet a_;
  Octet b_;
};

/// Rothman-Keller at T = 0, and Uniform: see `TieTables`.
struct BreakTies {
  const std::uint8_t* colors;
  const PureTables* pure;
  const std::uint32_t* sectorOf;
  const std::uint16_t* entries;
  const std::uint16_t* lists;

  [[nodiscard]] LATTICEGAS_INLINE auto forOctet(const BytePlanes& planes,
                                                const OctetPlace& place) const {
    return [this, fields = ColorFields(colors, planes.pitch, place)](int site, SiteState state,
                                                                     std::uint32_t draw) {
      const std::uint16_t entry = entries[sectorOf[fields.keyOf(site)] +
                                          pure->classKeyOf(state) * drawQuarters + (draw >> 30)];
      if (entry < TieTables::listFlag) {
        return unpacked(entry);
      }
      const std::uint16_t* const list = lists + (entry - TieTables::listFlag);
      return unpacked(list[1 + uniformIndex(draw, list[0])]);
    };
  }
};

/// Rothman-Keller above T = 0: see `ThresholdTables`.
struct SearchThresholds {
  const std::uint8_t* colors;
  const CollisionTable* table;
  const std::uint32_t* rowOf;
  const std::uint16_t* thresholds;

  [[nodiscard]] LATTICEGAS_INLINE auto forOctet(const BytePlanes& planes,
                                                const OctetPlace& place) const {
    return [this, fields = ColorFields(colors, planes.pitch, place)](int site, SiteState state,
                                                                     std::uint32_t draw) {
      const std::uint16_t* const ends = thresholds + rowOf[fields.keyOf(site)];
      int member = table->classOf[state.code()].first;
      while (ends[member] < draw >> 16) {
        ++member;
      }
      return ends[member] > draw >> 16
                 ? table->members[member].state
                 : table->collide(state, fieldOfKey(fields.keyOf(site)), draw);
    };
  }
};

/// Order 1 of a potential, whose field has too many values for a table.
struct WeighOutcomes {
  const CollisionTable* table;
  FirstOrderRule rule;

  [[nodiscard]] LATTICEGAS_INLINE auto forOctet(const BytePlanes& /*planes*/,
                                                const OctetPlace& place) const {
    return [this, place](int site, SiteState state, std::uint32_t draw) {
      if (rule.hasCollided(state)) {
        return state;
      }
      const LatticeVector field = rule.fieldAt(place.site(site));
      return table->members[rule.draw(table->classOf[state.code()], field, draw)].state;
    };
  }
};

/// For particles that have collided already.
struct NoCollision {
  LATTICEGAS_INLINE OctetState operator()(const BytePlanes& planes, const RandomStream& /*random*/,
                                          const OctetPlace& place) const {
    return OctetState::at(planes, place);
  }
};

}  // namespace latticegas
