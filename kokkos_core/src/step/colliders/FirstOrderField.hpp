#pragma once

#include "collisions/CollisionTable.hpp"
#include "step/DeviceLattice.hpp"
#include "step/colliders/ChargeField.hpp"

namespace latticegas {

/// The field of order 1. It depends on conserved charges alone, so the incoming state gives it.
class FirstOrderField {
 public:
  FirstOrderField(const Couplings& couplings, Charge charge, Size size)
      : field_(couplings, size), charge_(charge) {}

  void readCharges(const Device& space, const DeviceLattice& lattice) const {
    const FirstOrderField self = *this;
    forEachSite(
        "LatticeGas::Step::readCharges", space, lattice.size, KOKKOS_LAMBDA(Site site) {
          self.field_.charge(site) = static_cast<std::int8_t>(lattice.chargeAt(site, self.charge_));
        });
  }

  [[nodiscard]] KOKKOS_FUNCTION LatticeVector at(Site site) const {
    int sums[2] = {};
    field_.gather(site, sums);
    return {sums[0], sums[1]};
  }

  /// As `CollisionTable::energy`, for fields that need more than 32 bits for it.
  KOKKOS_FUNCTION static std::int64_t energy(CollisionTable::Member outcome, LatticeVector field) {
    return -twiceDot<std::int64_t>({outcome.fluxX, outcome.fluxY}, field);
  }

 private:
  ChargeField<2> field_;
  Charge charge_;
};

}  // namespace latticegas
