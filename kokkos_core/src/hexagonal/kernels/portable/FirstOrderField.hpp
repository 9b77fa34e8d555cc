#pragma once

#include <latticegas/Rule.hpp>

#include "core/potentials/ChargeField.hpp"
#include "hexagonal/kernels/FirstOrderRule.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

/// Owns what a `FirstOrderRule` points to. The field of order 1 depends on the sites' colours
/// alone, so the incoming state gives it.
class FirstOrderField {
 public:
  FirstOrderField(const Rule& rule, const CollisionTable& table, Size size);

  /// Whether a rule without sweeps needs this field. With one fluid or the charge Mass, all
  /// outcomes tie.
  static bool decides(Gas gas, const Rule& rule) {
    return usesPotential(rule.kind) && rule.charge == Charge::Color && gas.hasOil();
  }

  void readCharges(const Device& space, const BytePlanes& planes) const;

  [[nodiscard]] const ChargeField& charges() const { return field_; }
  [[nodiscard]] const FirstOrderRule& rule() const { return rule_; }

 private:
  FirstOrderField(const Rule& rule, const CollisionTable& table, Size size,
                  const Couplings& couplings);

  ChargeField::Storage storage_;
  ChargeField field_;
  DeviceArray<Outcomes> outcomes_;
  FirstOrderRule rule_;
};

}  // namespace latticegas
