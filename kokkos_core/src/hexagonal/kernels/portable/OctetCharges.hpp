#pragma once

#include <cstring>

#include "core/potentials/ChargeField.hpp"
#include "hexagonal/storage/Octets.hpp"

namespace latticegas {

/// Sets the only slot of eight sites, and of their periodic images.
KOKKOS_FORCEINLINE_FUNCTION void setCharges(const ChargeField& field, const OctetPlace& place,
                                            Octet charges) {
  if (field.isInner(place.site(0)) && field.isInner(place.site(sitesPerOctet - 1))) {
    memcpy(field.window().slotsOf(place.site(0)), &charges, sizeof(charges));
    return;
  }
  for (int site = 0; site <= place.last(); ++site) {
    field.set(place.site(site), 0, byteOf(charges, site));
  }
}

}  // namespace latticegas
