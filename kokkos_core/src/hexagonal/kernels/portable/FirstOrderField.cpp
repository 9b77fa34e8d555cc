#include "hexagonal/kernels/portable/FirstOrderField.hpp"

#include <algorithm>

namespace latticegas {

FirstOrderField::FirstOrderField(const Rule& rule, const CollisionTable& table, Size size)
    : FirstOrderField(rule, table, size, firstOrderCouplings(rule.potential)) {}

FirstOrderField::FirstOrderField(const Rule& rule, const CollisionTable& table, Size size,
                                 const Couplings& couplings)
    : field_(couplings, size),
      charge_(rule.charge),
      outcomes_(
          toDevice("LatticeGas::Step::outcomes", std::vector{makeOutcomes(table, rule.charge)})),
      rule_{field_.window(), couplings.spareBits(),
            Boltzmann(couplings.scaledUnit() / 4, rule.temperature), outcomes_.data()} {}

void FirstOrderField::readCharges(const Device& space, const DeviceLattice& lattice) const {
  const ChargeField& field = field_;
  const Charge charge = charge_;
  forEachSite(
      "LatticeGas::Step::readCharges", space, lattice.size,
      KOKKOS_LAMBDA(Site site) { field.set(site, 0, lattice.chargeAt(site, charge)); });
}

void FirstOrderField::readColors(const DeviceLattice& lattice) const {
  forEachOnHost("LatticeGas::Step::readColors", lattice.size.rows, [&](int row) {
    const int columns = lattice.size.columns;
    const Channels* water = &lattice.particles.water(row, 0);
    const Channels* oil = &lattice.particles.oil(row, 0);
    std::int8_t* colors = rule_.window.slotsOf({0, row});
    for (int column = 0; column < columns; ++column) {
      colors[column] = static_cast<std::int8_t>(SiteState{water[column], oil[column]}.color());
    }
    if (lattice.wallCharges.data() != nullptr) {
      std::transform(colors, colors + columns, &lattice.wallCharges(row, 0), colors, std::plus<>());
    }
    field_.copyToImages(row);
  });
}

}  // namespace latticegas
