#pragma once

#include <cstdint>
#include <latticegas/Export.hpp>
#include <latticegas/State.hpp>
#include <string>
#include <vector>

namespace latticegas {

/// The shape of the oil. A site counts as oil if oil outweighs water on it and its neighbours, its
/// own particles counted twice.
struct Morphology {
  /// Of the contour on which that balance is even, where it runs between three fluid sites.
  double interfaceLength = 0;
  std::int64_t dropletCount = 0;
  /// Droplets less the holes in them. A layer round a periodic lattice counts 0.
  std::int64_t eulerCharacteristic = 0;
};

LATTICEGAS_EXPORT Morphology measureMorphology(const StateView& state);

/// The sum of the moves that brought each fluid's particles to where they are. It differs from
/// their momentum by those that bounced, so it is what really flows.
struct Displacements {
  Vector water;
  Vector oil;
};

LATTICEGAS_EXPORT Displacements measureDisplacements(const StateView& state);

/// The largest Mach number of the whole gas or a block of 32 x 32 sites, less what noise may add.
LATTICEGAS_EXPORT double machNumber(const StateView& state);

/// Says if the gas is too fast, or the force has saturated since the budget was `earlier`.
LATTICEGAS_EXPORT std::vector<std::string> warningsAbout(const StateView& state,
                                                         const Budget& earlier);

}  // namespace latticegas
