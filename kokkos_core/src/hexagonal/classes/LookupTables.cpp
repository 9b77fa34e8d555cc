#include "hexagonal/classes/LookupTables.hpp"

#include <algorithm>
#include <latticegas/CollisionClasses.hpp>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "core/runtime/Launch.hpp"
#include "hexagonal/storage/BytePlanes.hpp"

namespace latticegas {
namespace {

using Span = CollisionTable::Span;

PureTables makePureTables(Lattice lattice) {
  std::vector<CollisionClass> classes = collisionClasses({lattice, Fluids::One});
  std::stable_partition(classes.begin(), classes.end(),
                        [](const CollisionClass& members) { return members.size() > 1; });
  PureTables tables;
  std::uint8_t next = 0;
  for (std::size_t id = 0; id < classes.size(); ++id) {
    const auto count = static_cast<std::uint8_t>(classes[id].size());
    PureTables::Outcomes outcomes{count, {}};
    for (std::size_t k = 0; k < std::size(outcomes.members); ++k) {
      outcomes.members[k] = classes[id][k % count].water;
    }
    if (count > 1) {
      tables.first[id] = next;
      tables.count[id] = count;
      std::copy_n(outcomes.members, count, tables.members + next);
      next += count;
    }
    for (const SiteState state : classes[id]) {
      tables.classOf[state.water] = static_cast<std::uint8_t>(id);
      tables.outcomesOf[state.water] = outcomes;
    }
  }
  return tables;
}

/// Lists the colourings in the order of their codes, as a collision class does.
ColoringTables makeColoringTables() {
  ColoringTables tables;
  std::uint16_t next = 0;
  for (int key = 0; key < PureTables::patternCount * keysPerPureClass; ++key) {
    const int occupied = key / keysPerPureClass;
    const std::uint16_t first = next;
    for (int oil = 0; oil <= occupied; ++oil) {
      if ((oil & ~occupied) == 0 && particleCount(oil) == key % keysPerPureClass) {
        tables.oil[next++] = oil;
      }
    }
    tables.ways[key] = {first, static_cast<std::uint16_t>(next - first)};
  }
  return tables;
}

/// Keys that name no class have an empty span.
std::vector<Span> spansByClassKey(const CollisionTable& table, const PureTables& pure) {
  std::vector<Span> spans(classKeyCount, Span{0, 0});
  for (const Span span : table.classOf) {
    if (span.count > 0) {
      spans[pure.classKeyOf(table.members[span.first].state)] = span;
    }
  }
  return spans;
}

/// Two outcomes change their order in energy where the field is perpendicular to the difference of
/// their fluxes. This returns one difference for each such line.
std::set<std::pair<int, int>> fluxDifferences(const CollisionTable& table,
                                              const std::vector<Span>& spans) {
  std::set<std::pair<int, int>> differences;
  for (const Span span : spans) {
    for (int a = span.first; a < span.first + span.count; ++a) {
      for (int b = span.first; b < a; ++b) {
        const int x = table.members[a].fluxX - table.members[b].fluxX;
        const int y = table.members[a].fluxY - table.members[b].fluxY;
        if (const int length = std::gcd(x, y); length > 0) {
          const int divisor = std::pair(x, y) > std::pair(0, 0) ? length : -length;
          differences.emplace(x / divisor, y / divisor);
        }
      }
    }
  }
  return differences;
}

void findWinners(const CollisionTable& table, Span span, LatticeVector field,
                 std::vector<std::uint16_t>& outcomes) {
  const auto weightOf = table.weightsIn(span, field);
  outcomes.clear();
  for (int member = span.first; member < span.first + span.count; ++member) {
    if (weightOf(member) != 0) {
      outcomes.push_back(packed(table.members[member].state));
    }
  }
}

/// The square of keys has two corners that six neighbours cannot produce.
bool fieldCanOccur(int key) {
  return std::abs(key % fieldKeySide - key / fieldKeySide) <= fieldReach;
}

TieTables makeTieTables(const CollisionTable& table, const std::vector<Span>& spans) {
  TieTables tables;
  std::map<std::vector<std::uint16_t>, std::uint16_t> knownLists;
  std::vector<std::uint16_t> tied;
  const auto entryOf = [&](std::size_t quarter) {
    const std::size_t first = quarter * tied.size() / drawQuarters;
    if ((quarter + 1) * tied.size() <= (first + 1) * drawQuarters) {
      return tied[first];
    }
    const auto [list, isNew] = knownLists.try_emplace(tied, tables.lists.size());
    if (isNew) {
      tables.lists.push_back(tied.size());
      tables.lists.insert(tables.lists.end(), tied.begin(), tied.end());
    }
    return static_cast<std::uint16_t>(TieTables::listFlag | list->second);
  };
  const auto addSector = [&](LatticeVector field) {
    for (const Span span : spans) {
      findWinners(table, span, field, tied);
      for (int quarter = 0; quarter < drawQuarters; ++quarter) {
        tables.entries.push_back(tied.empty() ? 0 : entryOf(quarter));
      }
    }
  };

  const auto differences =
      table.ignoresField() ? std::set<std::pair<int, int>>() : fluxDifferences(table, spans);
  std::map<std::string, std::uint32_t> knownSectors;
  tables.sectorOf.resize(fieldKeyCount);
  for (int key = 0; key < fieldKeyCount; ++key) {
    if (!fieldCanOccur(key)) {
      continue;
    }
    const LatticeVector field = fieldOfKey(key);
    std::string signs;
    for (const auto& [x, y] : differences) {
      signs += "-0+"[1 + std::clamp(x * field.x + 3 * y * field.y, -1, 1)];
    }
    const auto [sector, isNew] = knownSectors.try_emplace(signs, tables.entries.size());
    if (isNew) {
      addSector(field);
    }
    tables.sectorOf[key] = sector->second;
  }
  return tables;
}

void writeThresholds(const CollisionTable& table, Span span, LatticeVector field,
                     std::uint16_t* row) {
  const auto weightOf = table.weightsIn(span, field);
  std::uint32_t ends[CollisionTable::maxClassSize];
  std::uint32_t total = 0;
  for (int k = 0; k < span.count; ++k) {
    ends[k] = total += weightOf(span.first + k);
  }
  for (int k = 0; k < span.count; ++k) {
    // The floor is exact: a quotient misses an integer by 2^-32 or more, and is good to 2^-37.
    row[span.first + k] = static_cast<std::uint16_t>(std::min(0x1p16 * ends[k] / total, 65535.0));
  }
}

ThresholdTables makeThresholdTables(const CollisionTable& table, const std::vector<Span>& spans) {
  ThresholdTables tables;
  for (const Span span : spans) {
    tables.firstOf.push_back(span.first);
  }
  std::uint32_t length = 0;
  for (int key = 0; key < fieldKeyCount; ++key) {
    tables.rowOf.push_back(length);
    length += fieldCanOccur(key) ? CollisionTable::maxStateCount : 0;
  }
  tables.thresholds.resize(length + rowAlignment);
  forEachOnHost("LatticeGas::Step::tabulateThresholds", fieldKeyCount, [&](int key) {
    if (fieldCanOccur(key)) {
      for (const Span span : spans) {
        writeThresholds(table, span, fieldOfKey(key), &tables.thresholds[tables.rowOf[key]]);
      }
    }
  });
  return tables;
}

/// They take long to make, and a run that starts again mostly has the rule that it had.
const ThresholdTables& thresholdTablesOf(Gas gas, const CollisionTable& table,
                                         const std::vector<Span>& spans) {
  using Key = std::tuple<Lattice, Fluids, std::vector<std::uint32_t>>;
  thread_local std::pair<Key, ThresholdTables> last;
  Key key{gas.lattice, gas.fluids, {std::begin(table.weightOfGap), std::end(table.weightOfGap)}};
  if (key != last.first) {
    last = {std::move(key), makeThresholdTables(table, spans)};
  }
  return last.second;
}

}  // namespace

LookupTables::LookupTables(Gas gas, const CollisionTable& table)
    : exact(table), pure(makePureTables(gas.lattice)) {
  if (table.isFhp) {
    colorings = makeColoringTables();
    return;
  }
  const std::vector<Span> spans = spansByClassKey(table, pure);
  if (table.onlyTies()) {
    ties = makeTieTables(table, spans);
  } else {
    weighted = thresholdTablesOf(gas, table, spans);
  }
}

}  // namespace latticegas
