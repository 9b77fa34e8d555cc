#include "fchc/rules/RothmanKeller.hpp"

#include <cmath>

namespace latticegas::fchc {

RothmanKellerTables::RothmanKellerTables(double temperature) {
  chances[0] = std::uint32_t{1} << 31;
  for (int rise = 1; rise <= greatestRise; ++rise) {
    // J is the momentum less twice the flux of the oil.
    const double energy = 2.0 * rise / Colors::unitsPerCharge;
    chances[rise] =
        temperature > 0 ? static_cast<std::uint32_t>(0x1p31 * std::exp(-energy / temperature)) : 0;
  }
}

}  // namespace latticegas::fchc
