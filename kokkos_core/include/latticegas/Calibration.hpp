#pragma once

#include <algorithm>
#include <latticegas/RockCurves.hpp>

namespace latticegas {

/// Raise it with any change to a constant or a measurement of this header. A saved run of other
/// physics then has another name, and is not resumed.
constexpr std::uint64_t calibrationVersion = 1;

/// What gives the split collision its tension and its ratio of viscosities at density 1/2, and a
/// first guess at its wall charges. `./run study constants` fits them again.
struct SplitFit {
  double usualTension = 0.9;  ///< It is chosen, as that of a `tensionFactor` of 1.
  /// With n tries at a mixed site, the tension is n (tensionPerTry - saturation tension), since
  /// each try leaves less for the next.
  double tensionPerTry = 0.128;
  double saturation = 0.0185;
  /// A stress lasts longer in a viscous fluid. So the tension of a number of tries grows as this
  /// power of the contrast of the viscosities.
  double contrastExponent = 0.22;
  /// Boltzmann's approximation underrates a viscosity, so it is asked for this power of a ratio.
  double viscosityExponent = 0.956;
  /// The cosine of a contact angle is about these times the root of a wall's charge over the mass
  /// of a site.
  double cosineOfFlatWall = 1.25;
  double cosineOfSlopedWall = 1.55;
};
constexpr SplitFit splitFit;

/// Water and oil on FCHC. The functions below that take them measure in the calling process alone.
struct FluidPair {
  Rule rule{RuleKind::SplitCollision};
  double density = 0.5;  ///< The mean occupation of a channel.

  [[nodiscard]] double siteMass() const { return channelCount(Lattice::Fchc) * density; }
  friend bool operator==(const FluidPair& a, const FluidPair& b) {
    return a.rule == b.rule && a.density == b.density;
  }
};

/// A slit between two walls of one charge, along which plugs of oil and of water take turns.
struct SlitSettings {
  /// That for which `chargeForAngle` holds.
  static constexpr int usualWidth = 20;

  int slopedAxes = 1;  ///< The wall's normal has 1 along so many axes, and 0 along the others.
  double width = usualWidth;
  double charge = 0;
  double startingCosine = 0;
  double effort = 1;  ///< Scales the steps.
  std::int32_t seed = 1;
};

/// Both are cosines of the contact angle through the water. Films can take them past 1.
struct SlitMenisci {
  double cosine = 0;         ///< Of the arc that fits their shape.
  double tensionCosine = 0;  ///< From their pressure, and times the tension.
};

/// Throws `PremiseFailed` if the menisci dissolve or lose their shape.
LATTICEGAS_EXPORT SlitMenisci measureMenisci(const FluidPair& fluids, const SlitSettings& slit);

/// The charge that gives a flat wall, or a staircase, an angle in degrees through the water. A new
/// fluid or angle takes some seconds. Throws if no charge does.
LATTICEGAS_EXPORT double chargeForAngle(const FluidPair& fluids, double degrees, bool isSloped);

// The rest is for the curves, whose gas is always the default `FluidPair`.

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
