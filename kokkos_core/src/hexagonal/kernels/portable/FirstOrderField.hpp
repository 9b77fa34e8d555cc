#pragma once

#include <latticegas/Rule.hpp>

#include "hexagonal/kernels/FirstOrderRule.hpp"
#include "hexagonal/kernels/portable/ChargeField.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

/// Owns what a `FirstOrderRule` points to. The field of order 1 depends on conserved charges alone,
/// so the incoming state gives it.
class FirstOrderField {
 public:
  FirstOrderField(const Rule& rule, const CollisionTable& table, Size size);

  void readCharges(const Device& space, const DeviceLattice& lattice) const;
  /// The same for the colour of a lattice on the host, in loops that the compiler vectorises.
  void readColors(const DeviceLattice& lattice) const;

  [[nodiscard]] KOKKOS_FUNCTION const FirstOrderRule& rule() const { return rule_; }

 private:
  FirstOrderField(const Rule& rule, const CollisionTable& table, Size size,
                  const Couplings& couplings);

  ChargeField field_;
  Charge charge_;
  DeviceArray<Outcomes> outcomes_;
  FirstOrderRule rule_;
};

}  // namespace latticegas
