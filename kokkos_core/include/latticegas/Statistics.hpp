#pragma once

#include <cstdint>
#include <latticegas/Census.hpp>
#include <latticegas/Export.hpp>
#include <latticegas/State.hpp>
#include <string>
#include <vector>

namespace latticegas {

/// The shape of the oil phase. A site counts as oil if there is more oil than water on it and its
/// neighbours, with its own particles counted twice.
struct Morphology {
  /// The length of the contour on which oil and water balance, in the triangles of three fluid
  /// sites. In a volume it is an area.
  double interfaceLength = 0;
  std::int64_t dropletCount = 0;
  /// In a plane, the number of droplets minus the holes in them. A layer round a periodic lattice
  /// counts 0.
  std::int64_t eulerCharacteristic = 0;
};

LATTICEGAS_EXPORT Morphology measureMorphology(const StateView& state);

/// The sum of the last step's displacements of each fluid's particles. Unlike their momentum it
/// leaves out the particles that bounced back, so it is the true mass flux.
struct Displacements {
  Vector water;
  Vector oil;
  Vector surfactant{};
};

LATTICEGAS_EXPORT Displacements measureDisplacements(const StateView& state);

/// The pressure drop per unit length within the lattice. It is less than the open sides impose,
/// because of entrance and exit losses.
struct PressureDrop {
  Vector perLength;  ///< 0 along an axis unless its two sides are open and drive a flow.
  double noise = 0;  ///< The standard error of that vector's length. 0 if no axis drives a flow.
};

/// Compares two bands, which lie from 10 to 30% of the length from each end. Closed pores are left
/// out.
LATTICEGAS_EXPORT PressureDrop measurePressureDrop(const StateView& state);

constexpr int machBlockSize = 32;

/// The largest Mach number of the whole gas or of one of its blocks, less what noise may add. The
/// blocks must have the size `machBlockSize`.
LATTICEGAS_EXPORT double machNumberOfBlocks(const StateInfo& info, const BlockMoments& sums);
LATTICEGAS_EXPORT double machNumber(const StateInfo& info, const std::vector<Census>& blocks);
LATTICEGAS_EXPORT double machNumber(const StateView& state);

/// Warns if the Mach number is too high, or if the force has saturated since the budget was
/// `earlier`.
LATTICEGAS_EXPORT std::vector<std::string> warningsAbout(const StateInfo& info, double mach,
                                                         const Budget& earlier);

/// A warning if a force has acted for so long on a small volume that staggered momentum distorts
/// its flow. Otherwise empty.
LATTICEGAS_EXPORT std::string warningAboutLongForcing(const StateInfo& info, std::int64_t mass);

/// A warning if, at the density of these sites, the true viscosity ratio differs from `ratio`.
/// Otherwise empty.
LATTICEGAS_EXPORT std::string warningAboutViscosityRatio(double ratio, const Moments& sites);

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(Displacements, &latticegas::Displacements::water,
                      &latticegas::Displacements::oil);
