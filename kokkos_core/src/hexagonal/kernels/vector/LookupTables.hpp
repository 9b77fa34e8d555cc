#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "hexagonal/classes/CollisionTable.hpp"
#include "hexagonal/kernels/FirstOrderRule.hpp"

namespace latticegas {

/// The classes of sites of one colour, small enough for byte shuffles. All their outcomes tie.
/// Classes that can change are numbered first, so their tables end early.
struct PureTables {
  static constexpr int patternCount = 1 << maxChannelCount;
  static constexpr int maxClassCount = 80;
  static constexpr int maxChangingClasses = 32;
  static constexpr int maxChangingStates = 80;

  std::array<std::uint8_t, patternCount> classOf{};
  std::array<std::uint8_t, maxChangingClasses> first{};
  std::array<std::uint8_t, maxChangingClasses> count{};
  std::array<Channels, maxChangingStates> members{};
};

/// Names a two-fluid class by the one-colour class of its occupied channels and its water mass.
constexpr int keysPerPureClass = maxChannelCount + 1;
constexpr int classKeyCount = PureTables::maxClassCount * keysPerPureClass;

/// A site key is the class key times four, plus the quarter in which the site's draw lies.
constexpr int drawQuarters = 4;

constexpr std::uint16_t packed(SiteState state) { return state.water | state.oil << 8; }

/// Names the colour field a c0 + b c2 by `fieldKeySide` * (b + reach) + a + reach.
constexpr int fieldReach = 4 * maxChannelCount;
constexpr int fieldKeySide = 2 * fieldReach + 1;
constexpr int fieldKeyCount = fieldKeySide * fieldKeySide;

constexpr LatticeVector fieldOfKey(int key) {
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

/// What the vector path looks up in place of the search in `CollisionTable::collide`.
/// One of `ties` and `weighted` is filled, or for FHP neither.
struct LookupTables {
  CollisionTable exact;
  PureTables pure;
  TieTables ties;
  ThresholdTables weighted;
  const FirstOrderRule* firstOrder = nullptr;  ///< If set, it decides the sites of two colours.

  LookupTables(Gas gas, const CollisionTable& table);
};

}  // namespace latticegas
