#include "hexagonal/observables/SiteCorrelations.hpp"

#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

Correlations correlateSites(const Device& space, const BytePlanes& planes, Size own, Charge charge,
                            const Potential& potential) {
  const int count = planes.dipoles != nullptr ? Slots::count : 1;
  const Plane all = makePlane("LatticeGas::Observables::charges",
                              {planes.size.columns, count * planes.size.rows});
  std::uint8_t* const bytes = all.data();
  const ChargePlanes sources{reinterpret_cast<std::int8_t*>(bytes), planes.size, own, planes.pitch,
                             count};
  forEachOctet(
      "LatticeGas::Observables::readCharges", space, planes.size, {0, planes.size.rows},
      KOKKOS_LAMBDA(const OctetPlace& place) {
        setOctet(bytes, planes.pitch, place,
                 chargesOf(OctetState::at(planes, place), charge, planes, place));
      });
  if (planes.dipoles != nullptr) {
    forEachSite(
        "LatticeGas::Observables::readDipoles", space, planes.size, KOKKOS_LAMBDA(Site site) {
          Slots slots;
          planes.dipoles[planes.indexOf(site)].addTo(slots);
          for (int slot = 1; slot < Slots::count; ++slot) {
            bytes[sources.indexOf(slot, site)] = static_cast<std::uint8_t>(slots.of[slot]);
          }
        });
  }
  return {space, sources, potential};
}

}  // namespace latticegas
