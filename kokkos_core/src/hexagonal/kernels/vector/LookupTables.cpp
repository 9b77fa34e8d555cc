#include "hexagonal/kernels/vector/LookupTables.hpp"

#include <algorithm>
#include <latticegas/CollisionClasses.hpp>
#include <map>
#include <set>

#include "core/runtime/Runtime.hpp"
#include "hexagonal/storage/PlaneLayout.hpp"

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
    if (classes[id].size() > 1) {
      tables.first.at(id) = next;
      tables.count.at(id) = static_cast<std::uint8_t>(classes[id].size());
    }
    for (const SiteState state : classes[id]) {
      tables.classOf.at(state.water) = static_cast<std::uint8_t>(id);
      if (classes[id].size() > 1) {
        tables.members.at(next++) = state.water;
      }
    }
  }
  return tables;
}

/// Keys that name no class have an empty span.
std::vector<Span> spansByClassKey(const CollisionTable& table, const PureTables& pure) {
  std::vector<Span> spans(classKeyCount, Span{0, 0});
  for (const Span span : table.classOf) {
    if (span.count > 0) {
      const SiteState state = table.members[span.first].state;
      spans[pure.classOf[state.occupied()] * keysPerPureClass + particleCount(state.water)] = span;
    }
  }
  return spans;
}

/// Two outcomes swap places where the field is perpendicular to the difference of their fluxes.
std::set<std::pair<int, int>> fluxDifferences(const CollisionTable& table,
                                              const std::vector<Span>& spans) {
  std::set<std::pair<int, int>> differences;
  for (const Span span : spans) {
    for (int a = span.first; a < span.first + span.count; ++a) {
      for (int b = span.first; b < a; ++b) {
        differences.emplace(table.members[a].fluxX - table.members[b].fluxX,
                            table.members[a].fluxY - table.members[b].fluxY);
      }
    }
  }
  return differences;
}

std::vector<std::uint16_t> winners(const CollisionTable& table, Span span, LatticeVector field) {
  std::uint32_t weights[CollisionTable::maxClassSize];
  table.weigh(span, field, weights);
  std::vector<std::uint16_t> outcomes;
  for (int k = 0; k < span.count; ++k) {
    if (weights[k] != 0) {
      outcomes.push_back(packed(table.members[span.first + k].state));
    }
  }
  return outcomes;
}

/// The square of keys has two corners that six neighbours cannot produce.
bool fieldCanOccur(int key) {
  return std::abs(key % fieldKeySide - key / fieldKeySide) <= fieldReach;
}

TieTables makeTieTables(const CollisionTable& table, const std::vector<Span>& spans) {
  TieTables tables;
  std::map<std::vector<std::uint16_t>, std::uint16_t> knownLists;
  const auto entryOf = [&](const std::vector<std::uint16_t>& tied, std::size_t quarter) {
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
      const std::vector<std::uint16_t> tied = winners(table, span, field);
      for (int quarter = 0; quarter < drawQuarters; ++quarter) {
        tables.entries.push_back(tied.empty() ? 0 : entryOf(tied, quarter));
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
    std::string signs;
    for (const auto& [x, y] : differences) {
      signs += "-0+"[1 + std::clamp(twiceDot({x, y}, fieldOfKey(key)), -1, 1)];
    }
    const auto [sector, isNew] = knownSectors.try_emplace(signs, tables.entries.size());
    if (isNew) {
      addSector(fieldOfKey(key));
    }
    tables.sectorOf[key] = sector->second;
  }
  return tables;
}

void writeThresholds(const CollisionTable& table, Span span, LatticeVector field,
                     std::uint16_t* row) {
  std::uint32_t weights[CollisionTable::maxClassSize];
  const double total = table.weigh(span, field, weights);
  double sum = 0;
  for (int k = 0; k < span.count; ++k) {
    sum += weights[k];
    // The floor is exact: a quotient misses an integer by 2^-32 or more, and is good to 2^-37.
    row[span.first + k] = static_cast<std::uint16_t>(std::min(0x1p16 * sum / total, 65535.0));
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

}  // namespace

LookupTables::LookupTables(Gas gas, const CollisionTable& table)
    : exact(table), pure(makePureTables(gas.lattice)) {
  if (table.isFhp) {
    return;
  }
  const std::vector<Span> spans = spansByClassKey(table, pure);
  if (table.onlyTies()) {
    ties = makeTieTables(table, spans);
  } else {
    weighted = makeThresholdTables(table, spans);
  }
}

}  // namespace latticegas
