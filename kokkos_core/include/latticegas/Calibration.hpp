#pragma once

#include <algorithm>
#include <latticegas/RockCurves.hpp>

namespace latticegas {

/// Raise this with any change to a constant or a measurement in this header. It is part of the file
/// name of a saved run, so a run with other physics is never resumed.
constexpr std::uint64_t calibrationVersion = 1;

/// The fitted constants that give the split collision its interfacial tension and viscosity ratio
/// at density 1/2, and a first guess at its wall charges. `./run study constants` fits them again.
struct SplitFit {
  double usualTension = 0.9;  ///< The tension at a `tensionFactor` of 1. It is chosen, not fitted.
  /// With n tries at a mixed site, the tension is n (tensionPerTry - saturation tension), since
  /// each try leaves less for the next.
  double tensionPerTry = 0.128;
  double saturation = 0.0185;
  /// A stress lasts longer in a viscous fluid. So at a fixed number of tries, the tension grows as
  /// this power of the contrast between the viscosities.
  double contrastExponent = 0.22;
  /// The Boltzmann approximation underestimates a viscosity, so the rule is set up for the wanted
  /// viscosity ratio raised to this power.
  double viscosityExponent = 0.956;
  /// The cosine of the contact angle is about this factor times sqrt(wall charge / mass of a site).
  double cosineOfFlatWall = 1.25;
  double cosineOfSlopedWall = 1.55;
};
constexpr SplitFit splitFit;

/// Water and oil on FCHC. The functions below that take a pair run in the calling process alone,
/// without MPI.
struct FluidPair {
  Rule rule{RuleKind::SplitCollision};
  double density = 0.5;  ///< The mean occupation of a channel.

  [[nodiscard]] double siteMass() const { return channelCount(Lattice::Fchc) * density; }
  friend bool operator==(const FluidPair& a, const FluidPair& b) {
    return a.rule == b.rule && a.density == b.density;
  }
};

/// A slit between two walls of equal charge, filled with alternating plugs of oil and water.
struct SlitSettings {
  /// The width, in sites, for which `chargeForAngle` is calibrated.
  static constexpr int usualWidth = 20;

  int slopedAxes = 1;  ///< The number of components of the wall's normal that are 1 and not 0.
  double width = usualWidth;
  double charge = 0;
  double startingCosine = 0;
  double effort = 1;  ///< Scales the number of steps.
  std::int32_t seed = 1;
};

/// Two measurements of the cosine of the contact angle through the water. Wetting films can take
/// the cosine past 1.
struct SlitMenisci {
  double cosine = 0;         ///< From the circular arc that fits the menisci.
  double tensionCosine = 0;  ///< Tension times cosine, from the capillary pressure.
};

/// Throws `PremiseFailed` if the menisci dissolve or lose their shape.
LATTICEGAS_EXPORT SlitMenisci measureMenisci(const FluidPair& fluids, const SlitSettings& slit);

/// The wall charge that gives a flat wall, or a staircase wall, this contact angle in degrees
/// through the water. The first call for a fluid and an angle takes some seconds. Throws if no
/// charge does.
LATTICEGAS_EXPORT double chargeForAngle(const FluidPair& fluids, double degrees, bool isSloped);

// The rest of this header serves `RockCurvesRun`, whose gas is always the default `FluidPair`.

/// The interfacial tension that turns a curvature into a pressure of the gas, in lattice units. It
/// is the mean effective tension of sharp necks, whose entry pressure does not depend on the
/// contact angle. A flat interface has 0.9.
constexpr double calibratedTension = 0.83;

/// The interface is about two sites thick, so one charge would give a narrow throat too low a
/// pressure, or else coat a wide one with a film. The charge therefore depends on the width.
struct ChargeRange {
  static constexpr int wideWidth = 24;
  static constexpr int narrowWidth = 6;

  double wide = 0;
  double narrow = 0;

  /// The charge for a width in sites, interpolated linearly in 1 / width.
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

/// Throws unless the angle is from 0 to 180 degrees.
LATTICEGAS_EXPORT void checkContactAngle(double degrees);

/// The approximate width of the square tube, or in a flat picture the slit, whose entry pressure is
/// this curvature (the capillary pressure over the tension). Lengths are in sites.
LATTICEGAS_EXPORT double throatWidthAt(double curvature, double contactAngle, bool isFlat);

/// The wall charges for a contact angle in degrees through the water, from the tables that
/// tools/CalibrateCurves.cpp fits. A sloped wall has no single width, so it takes the width of the
/// throats that are invaded at this curvature.
LATTICEGAS_EXPORT WallCharges wallChargesFor(double contactAngle, double curvature, bool isFlat);

/// Measures the entry pressure of a straight channel: the least capillary pressure, in lattice
/// units, at which a meniscus keeps moving. The channel runs along z and has sealed sides.
LATTICEGAS_EXPORT double entryPressureOf(const PoreMask& channel, WallCharges walls,
                                         std::int32_t seed);

}  // namespace latticegas
