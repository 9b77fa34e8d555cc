#pragma once

#include <latticegas/PoreMask.hpp>

namespace latticegas {

/// The interfacial tension of the gas that `RockCurvesRun` uses, in lattice units.
constexpr double calibratedTension = 0.9;

/// The charges that give the walls a contact angle. A site of a flat wall meets pores along just
/// one axis, and all other solid sites count as sloped.
struct WallCharges {
  double flat = 0;
  double sloped = 0;
};

/// Throws unless it is from 0 to 180.
LATTICEGAS_EXPORT void checkContactAngle(double degrees);

/// How narrow the throats are that give way at a curvature (the capillary pressure over the
/// tension, in sites): from 0 for a width of 24 sites or more, to 1 for 6 or less.
LATTICEGAS_EXPORT double narrownessOf(double curvature, double contactAngle, bool isFlat);

/// For an angle through the water in degrees, from the tables that tools/CalibrateCurves.cpp fits.
///
/// The interface is about two sites thick, so one charge gives a narrow throat a lower pressure
/// than it should have beside a wide one. Only the throats that are about to give way matter, and
/// so the charges are those that suit the throats of the present curvature.
LATTICEGAS_EXPORT WallCharges wallChargesFor(double contactAngle, double curvature, bool isFlat);

/// Measures the least capillary pressure, in lattice units, at which a meniscus keeps moving along a
/// straight channel. That runs along z and has sealed sides.
LATTICEGAS_EXPORT double entryPressureOf(const PoreMask& channel, WallCharges walls,
                                         std::int32_t seed);

}  // namespace latticegas
