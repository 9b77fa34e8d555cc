#include "collisions/CollisionTable.hpp"

#include <cmath>
#include <latticegas/CollisionClasses.hpp>
#include <latticegas/Error.hpp>

namespace latticegas {
namespace {

/// The weight of an outcome whose energy lies `gap` above the lowest, relative to that one's.
double relativeWeight(double gap, Gas gas, const Rule& rule) {
  // The colour flux of one fluid is its momentum, which no outcome changes.
  if (gap == 0 || rule.kind == RuleKind::Uniform || !gas.hasOil()) {
    return 1;
  }
  return rule.temperature > 0 ? std::exp(-gap / rule.temperature) : 0;
}

}  // namespace

std::unique_ptr<CollisionTable> makeCollisionTable(Gas gas, const Rule& rule) {
  if (!(rule.temperature >= 0)) {
    throw Error("Temperature is ", rule.temperature, ". Use 0 or more.");
  }
  auto table = std::make_unique<CollisionTable>();
  std::uint16_t next = 0;
  for (const CollisionClass& members : collisionClasses(gas)) {
    const CollisionTable::Span span{next, static_cast<std::uint16_t>(members.size())};
    for (const SiteState state : members) {
      const LatticeVector flux = state.colorFlux();
      table->classOf[state.code()] = span;
      table->members[next++] = {state, static_cast<std::int8_t>(flux.x),
                                static_cast<std::int8_t>(flux.y)};
    }
  }
  for (int halves = 0; halves <= CollisionTable::maxEnergyGap; ++halves) {
    table->weightOfGap[halves] = static_cast<std::uint32_t>(
        std::lround(CollisionTable::fullWeight * relativeWeight(0.5 * halves, gas, rule)));
  }
  return table;
}

}  // namespace latticegas
