#pragma once

#include <cstdint>
#include <vector>

#include "hexagonal/classes/CollisionTable.hpp"

namespace latticegas {

/// A class key identifies a class of two fluids: it is the one-colour class of its occupied
/// channels times this number, plus its water mass.
constexpr int keysPerPureClass = maxChannelCount + 1;

/// The classes of sites of one colour (pure sites), in tables small enough for SIMD byte shuffles.
/// All their outcomes have equal weight. Classes with several members are numbered first, so that
/// their tables are short.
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

/// The same classes, for scalar code that takes one site at a time.
struct PureTables : ShuffleTables {
  struct alignas(8) Outcomes {
    std::uint8_t count;
    Channels members[7];
  } outcomesOf[patternCount] = {};

  [[nodiscard]] LATTICEGAS_HOST_DEVICE Channels draw(int occupied, std::uint32_t fraction) const {
    return outcomesOf[occupied].members[uniformIndex(fraction, outcomesOf[occupied].count)];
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

/// The colour field a c0 + b c2 has the key `fieldKeySide` * (b + `fieldReach`) + a + `fieldReach`,
/// where c0 and c2 are the velocities of channels 0 and 2.
constexpr int fieldReach = 4 * maxChannelCount;
constexpr int fieldKeySide = 2 * fieldReach + 1;
constexpr int fieldKeyCount = fieldKeySide * fieldKeySide;

LATTICEGAS_HOST_DEVICE constexpr LatticeVector fieldOfKey(int key) {
  LatticeVector field = (key % fieldKeySide - fieldReach) * velocity(0);
  return field += (key / fieldKeySide - fieldReach) * velocity(2);
}

/// The tables of the rules that only break ties. The outcomes of lowest energy, the winners, depend
/// on the field's direction alone. They change only where it crosses one of a few lines, which
/// divide the plane into sectors.
struct TieTables {
  /// Marks an entry that is not an outcome, but the index of a list.
  static constexpr std::uint16_t listFlag = 0x8000;

  /// By field key: where its sector starts in `entries`.
  std::vector<std::uint32_t> sectorOf;
  /// By sector and site key. One, two or four winners, the usual numbers, divide the quarters of
  /// the draw evenly, so most entries are the packed outcome itself.
  std::vector<std::uint16_t> entries;
  /// Each list is its length, then its packed outcomes.
  std::vector<std::uint16_t> lists;
};

/// The cumulative distributions for a temperature above zero, as in Chan and Liang, Europhys. Lett.
/// 13, 495 (1990). Each threshold is the leading 16 bits of the draw at which an outcome's interval
/// ends.
struct ThresholdTables {
  /// By class key: where the class starts among the members.
  std::vector<std::uint16_t> firstOf;
  /// By field key: where its thresholds start.
  std::vector<std::uint32_t> rowOf;
  /// By field and member, with a vector's worth to spare at the end.
  std::vector<std::uint16_t> thresholds;
};

/// For FHP with two fluids: the ways to colour given channels, which are all equally likely.
struct ColoringTables {
  /// By the occupied channels times `keysPerPureClass`, plus the oil's mass.
  CollisionTable::Span ways[PureTables::patternCount * keysPerPureClass] = {};
  Channels oil[CollisionTable::maxStateCount] = {};

  [[nodiscard]] LATTICEGAS_HOST_DEVICE SiteState drawColoring(int occupied, int oilMass,
                                                              std::uint32_t draw) const {
    const CollisionTable::Span span = ways[occupied * keysPerPureClass + oilMass];
    const Channels oilChannels = oil[span.first + uniformIndex(draw, span.count)];
    return {static_cast<Channels>(occupied ^ oilChannels), oilChannels};
  }
};

/// What kernels look up in place of the search in `CollisionTable::collide`. Only one of
/// `colorings`, `ties` and `weighted` is filled.
struct LookupTables {
  CollisionTable exact;
  PureTables pure;
  ColoringTables colorings;
  TieTables ties;
  ThresholdTables weighted;

  LookupTables(Gas gas, const CollisionTable& table);
};

}  // namespace latticegas
