#include "hexagonal/kernels/portable/FirstOrderField.hpp"

#include "hexagonal/kernels/portable/OctetCharges.hpp"

namespace latticegas {

FirstOrderField::FirstOrderField(const Rule& rule, const CollisionTable& table, Size size)
    : FirstOrderField(rule, table, size, firstOrderCouplings(rule.potential, maxChannelCount)) {}

FirstOrderField::FirstOrderField(const Rule& rule, const CollisionTable& table, Size size,
                                 const Couplings& couplings)
    : field_(couplings, size, storage_),
      outcomes_(
          toDevice("LatticeGas::Step::outcomes", std::vector{makeOutcomes(table, rule.charge)})),
      rule_{field_.window(), couplings.spareBits(),
            Boltzmann(couplings.scaledUnit() / 4, rule.temperature), outcomes_.data(),
            rule.kind == RuleKind::Amphiphilic && rule.couplings.mu != 0} {}

void FirstOrderField::readCharges(const Device& space, const BytePlanes& planes) const {
  const ChargeField& field = field_;
  forEachOctet(
      "LatticeGas::Step::readCharges", space, planes.size, {0, planes.size.rows},
      KOKKOS_LAMBDA(const OctetPlace& place) {
        setCharges(field, place,
                   chargesOf(OctetState::at(planes, place), Charge::Color, planes, place));
      });
}

}  // namespace latticegas
