#include "hexagonal/classes/CollisionTable.hpp"

#include <cmath>
#include <latticegas/CollisionClasses.hpp>

namespace latticegas {
namespace {

/// The weight of an outcome whose energy lies `gap` above the lowest, relative to that one's.
double relativeWeight(double gap, Gas gas, const Rule& rule) {
  // The colour flux of one fluid is its momentum, which no outcome changes.
  if (gap == 0 || rule.kind != RuleKind::RothmanKeller || !gas.hasOil()) {
    return 1;
  }
  return rule.temperature > 0 ? std::exp(-gap / rule.temperature) : 0;
}

/// An FHP class of one fluid has at most three states, so a coin picks one of the other two.
void addFhpOutcomes(Lattice lattice, RuleKind kind, CollisionTable& table) {
  for (const CollisionClass& members : collisionClasses({lattice, Fluids::One}, kind)) {
    for (std::size_t k = 0; k < members.size(); ++k) {
      const Channels next = members[(k + 1) % members.size()].water;
      table.fhpOutcome[members[k].water] = next;
      table.fhpOutcome[next | 1 << maxChannelCount] = members[k].water;
    }
  }
  table.isFhp = true;
}

}  // namespace

std::unique_ptr<CollisionTable> makeCollisionTable(Gas gas, const Rule& rule) {
  auto table = std::make_unique<CollisionTable>();
  if (isFhp(rule.kind)) {
    addFhpOutcomes(gas.lattice, rule.kind, *table);
  }
  std::uint16_t next = 0;
  for (const CollisionClass& members : gas.hasSurfactant()
                                           ? collisionClasses({gas.lattice, Fluids::Two})
                                           : collisionClasses(gas, rule.kind)) {
    const CollisionTable::Span span{next, static_cast<std::uint16_t>(members.size())};
    for (const SiteState state : members) {
      const LatticeVector flux = state.flux(Charge::Color);
      table->classOf[state.code()] = span;
      table->memberOf[state.code()] = next;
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
