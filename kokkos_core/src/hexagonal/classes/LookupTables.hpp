#pragma once

#include <cstdint>
#include <vector>

#include "hexagonal/classes/CollisionTable.hpp"

namespace latticegas {

/// Names a two-fluid class by the one-colour class of its occupied channels and its water mass.
constexpr int keysPerPureClass = maxChannelCount + 1;

/// The classes of sites of one colour, small enough for byte shuffles. All their outcomes tie.
/// Classes that can change are numbered first, so their tables end early.
struct ShuffleTables {
  static constexpr int patternCount = 1 << maxChannelCount;
  static constexpr int maxClassCount = 80;
  static constexpr int maxChangingClasses = 32;
  static constexpr int maxChangingStates = 80;

  std::uint8_t classOf[patternCount] = {};
  std::uint8_t first[maxChangingClasses] = {};
  std::uint8_t count[maxChangingClasses] = {};
  Channels members[maxChangingStates] = {};
};

/// The same for one site at a time.
struct PureTables : ShuffleTables {
  struct alignas(8) Outcomes {
    std::uint8_t count;
    Channels members[7];
  } outcomesOf[patternCount] = {};

  [[nodiscard]] LATTICEGAS_HOST_DEVICE Channels draw(int occupied, std::uint32_t fraction) const {
    return outcomesOf[occupied].members[pickEvenly(fraction, outcomesOf[occupied].count)];
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int classKeyOf(SiteState state) const {
    return classOf[state.occupied()] * keysPerPureClass + particleCount(state.water);
  }
};

constexpr int classKeyCount = PureTables::maxClassCount * keysPerPureClass;

/// A site key is the class key times four, plus the quarter in which the site's draw lies.
constexpr int drawQuarters = 4;

constexpr std::uint16_t packed(SiteState state) { return state.water | state.oil << 8; }

LATTICEGAS_HOST_DEVICE constexpr SiteState unpacked(std::uint16_t outcome) {
  return {static_cast<Channels>(outcome), static_cast<Channels>(outcome >> 8)};
}

/// Names the colour field a c0 + b c2 by `fieldKeySide` * (b + reach) + a + reach.
constexpr int fieldReach = 4 * maxChannelCount;
constexpr int fieldKeySide = 2 * fieldReach + 1;
constexpr int fieldKeyCount = fieldKeySide * fieldKeySide;

LATTICEGAS_HOST_DEVICE constexpr LatticeVector fieldOfKey(int key) {
  LatticeVector field = (key % fieldKeySide - fieldReach) * velocity(0);
  return field += (key / fieldKeySide - fieldReach) * velocity(2);
}

/// For rules that only break ties. The winners depend on the field's direction alone, and change
/// only where it crosses one of a few lines; between those lie the sectors.
struct TieTables {
  /// Marks an entry that is no outcome but the start of a list.
  static constexpr std::uint16_t listFlag = 0x8000;

  /// By field key: where its sector starts in `entries`.
  std::vector<std::uint32_t> sectorOf;
  /// By sector and site key. One, two or four winners, the usual numbers, divide the quarters of
  /// the draw evenly, so most entries are the packed outcome itself.
  std::vector<std::uint16_t> entries;
  /// Each list is its length, then its packed outcomes.
  std::vector<std::uint16_t> lists;
};

/// For a temperature above zero: the leading 16 bits of the draw at which each outcome ends.
struct ThresholdTables {
  /// By class key: where the class starts among the members.
  std::vector<std::uint16_t> firstOf;
  /// By field key: where its thresholds start.
  std::vector<std::uint32_t> rowOf;
  /// By field and member, with a vector's worth to spare at the end.
  std::vector<std::uint16_t> thresholds;
};

/// For FHP with two fluids: the ways to colour given channels, which are all as likely.
struct DealTables {
  /// By the occupied channels times `keysPerPureClass`, plus the oil's mass.
  CollisionTable::Span ways[PureTables::patternCount * keysPerPureClass] = {};
  Channels oil[CollisionTable::maxStateCount] = {};

  [[nodiscard]] LATTICEGAS_HOST_DEVICE SiteState deal(int occupied, int oilMass,
                                                      std::uint32_t draw) const {
    const CollisionTable::Span span = ways[occupied * keysPerPureClass + oilMass];
    const Channels dealt = oil[span.first + pickEvenly(draw, span.count)];
    return {static_cast<Channels>(occupied ^ dealt), dealt};
  }
};

/// What kernels look up in place of the search in `CollisionTable::collide`.
/// One of `deals`, `ties` and `weighted` is filled.
struct LookupTables {
  CollisionTable exact;
  PureTables pure;
  DealTables deals;
  TieTables ties;
  ThresholdTables weighted;

  LookupTables(Gas gas, const CollisionTable& table);
};

}  // namespace latticegas
