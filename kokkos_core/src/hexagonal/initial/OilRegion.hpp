#pragma once

#include <cstdint>
#include <latticegas/InitialCondition.hpp>

namespace latticegas {

struct Droplets {
  std::vector<Vector> centers;  ///< None in the other patterns.
  double radius = 0;
};

/// Sets a site's byte to 1 within the pattern's droplets.
Droplets markDiscsOfOil(const StateInfo& info, const InitialCondition& condition,
                        std::uint8_t* marks);

}  // namespace latticegas
