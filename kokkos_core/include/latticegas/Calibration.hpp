#pragma once

#include <algorithm>
#include <latticegas/PoreMask.hpp>

namespace latticegas {

/// The interfacial tension that turns a curvature into a pressure of the gas, in lattice units. It
/// is the mean with which sharp necks hold, where the walls have no say. A flat interface has 0.9.
constexpr double calibratedTension = 0.83;

/// The interface is about two sites thick, so one charge would give a narrow throat too low a
/// pressure, or else coat a wide one with a film. The charge therefore depends on the width.
struct ChargeRange {
  static constexpr int wideWidth = 24;
  static constexpr int narrowWidth = 6;

  double wide = 0;
  double narrow = 0;

  /// It is linear in the inverse of a width in sites, between those two.
  [[nodiscard]] double at(double width) const {
    const double share = (wideWidth / width - 1) / (1.0 * wideWidth / narrowWidth - 1);
    return wide + std::clamp(share, 0.0, 1.0) * (narrow - wide);
  }
};

/// The charges that give the walls a contact angle.
struct WallCharges {
  /// For a wall that faces along an axis, by the distance to the opposite wall.
  ChargeRange flat;
  double sloped = 0;  ///< For all other solid sites.
};

/// Throws unless it is from 0 to 180.
LATTICEGAS_EXPORT void checkContactAngle(double degrees);

/// The width of the square tube, or in a picture the slit, that gives way at a curvature (the
/// capillary pressure over the tension), roughly. Both are in sites.
LATTICEGAS_EXPORT double throatWidthAt(double curvature, double contactAngle, bool isFlat);

/// For an angle through the water in degrees, from the tables that tools/CalibrateCurves.cpp fits.
/// A sloped wall has no one width, and takes that of the throats which are about to give way.
LATTICEGAS_EXPORT WallCharges wallChargesFor(double contactAngle, double curvature, bool isFlat);

/// Measures the least capillary pressure, in lattice units, at which a meniscus keeps moving along
/// a straight channel. That runs along z and has sealed sides.
LATTICEGAS_EXPORT double entryPressureOf(const PoreMask& channel, WallCharges walls,
                                         std::int32_t seed);

}  // namespace latticegas
