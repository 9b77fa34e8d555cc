#include "hexagonal/classes/MixtureTable.hpp"

#include <latticegas/CollisionClasses.hpp>

namespace latticegas {
namespace {

std::unique_ptr<const MixtureTable> makeMixtureTable(Lattice lattice) {
  auto table = std::make_unique<MixtureTable>();
  std::uint16_t next = 0;
  for (const CollisionClass& members : collisionClasses({lattice, Fluids::Three})) {
    const CollisionTable::Span span{next, static_cast<std::uint16_t>(members.size())};
    for (const SiteState state : members) {
      table->classOf[state.code()] = span;
      table->members[next] = state;
      table->fluxX[next] = static_cast<std::int8_t>(state.flux(Charge::Color).x);
      table->fluxY[next] = static_cast<std::int8_t>(state.flux(Charge::Color).y);
      table->surfactant[next++] = state.surfactant();
    }
  }
  return table;
}

}  // namespace

const MixtureTable& MixtureTable::of(Lattice lattice) {
  if (lattice == Lattice::Hexagonal) {
    static const auto ofSix = makeMixtureTable(lattice);
    return *ofSix;
  }
  static const auto ofSeven = makeMixtureTable(lattice);
  return *ofSeven;
}

}  // namespace latticegas
