#pragma once

#include <cstdint>
#include <latticegas/Census.hpp>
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
  Vector surfactant{};
};

LATTICEGAS_EXPORT Displacements measureDisplacements(const StateView& state);

/// The fall of pressure per unit length within the lattice, which is less than the open sides
/// impose: some is lost where the flow enters and leaves.
struct PressureDrop {
  Vector perLength;  ///< 0 along an axis whose two sides are not open and unlike.
  double noise = 0;  ///< The standard error of its length. 0 if there is no such axis.
};

/// Between two bands, from 10 to 30% of the length from each end. Closed pores are left out.
LATTICEGAS_EXPORT PressureDrop measurePressureDrop(const StateView& state);

constexpr int machBlockSize = 32;

/// The largest Mach number of the whole gas or one of its blocks, less what noise may add.
/// The blocks are those of `machBlockSize`.
LATTICEGAS_EXPORT double machNumberOfBlocks(const StateInfo& info, const BlockMoments& sums);
LATTICEGAS_EXPORT double machNumber(const StateInfo& info, const std::vector<Census>& blocks);
LATTICEGAS_EXPORT double machNumber(const StateView& state);

/// Says if a gas of this Mach number is too fast, or the force has saturated since the budget was
/// `earlier`.
LATTICEGAS_EXPORT std::vector<std::string> warningsAbout(const StateInfo& info, double mach,
                                                         const Budget& earlier);

/// Says if a force has acted for so long on a small volume that its flow is distorted. Else empty.
LATTICEGAS_EXPORT std::string warningAboutLongForcing(const StateInfo& info, std::int64_t mass);

/// Says if the density of these sites keeps a ratio of viscosities from what was asked. Else empty.
LATTICEGAS_EXPORT std::string warningAboutViscosityRatio(double ratio, const Moments& sites);

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(Displacements, &latticegas::Displacements::water,
                      &latticegas::Displacements::oil);
