#pragma once

#include <cstdint>
#include <latticegas/InitialCondition.hpp>

namespace latticegas {

/// Sets each site's byte to 1 where the pattern has oil and to 0 elsewhere. Returns the chance
/// that a particle on such a site is oil.
double markOilRegion(const StateInfo& info, const InitialCondition& condition, std::uint8_t* marks);

}  // namespace latticegas
