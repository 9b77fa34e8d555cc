#pragma once

#include <latticegas/RockCurves.hpp>

#include "rock/sample/Masks.hpp"
#include "rock/sample/RockSample.hpp"
#include "rock/sample/Spheres.hpp"

namespace latticegas {

/// What stays the same throughout a measurement of curves. Its lengths are in sites, and it gives a
/// capillary pressure as a curvature: the pressure over the tension, or 2 / radius.
struct Setup {
  RockCurvesSettings settings;
  SamplePlan plan;
  Rows window;  ///< The slices beyond the margin.
  double bytes;
  RockSample sample;
  Spheres spheres;     ///< In the pores that join the inlet. Oil can reach no others.
  double entryRadius;  ///< Of the largest sphere that rolls from the inlet into the window.
  double windowPores;

  /// Throws as `RockCurvesRun` does.
  Setup(const PoreMask& scan, const RockCurvesSettings& chosen);

  [[nodiscard]] bool hasGas() const { return settings.method == CurvesMethod::QuasiStatic; }
  [[nodiscard]] bool choosesPressures() const { return settings.radii.empty(); }
  [[nodiscard]] double cosine() const;

  /// Between a radius in voxel edges and a curvature in sites, either way.
  [[nodiscard]] double converted(double radiusOrCurvature) const {
    return 2 / (radiusOrCurvature * settings.refinement);
  }
  /// Between the radius of a sphere, or in a flat sample of a disc, and its curvature, either way.
  [[nodiscard]] double ofSphere(double radiusOrCurvature) const {
    return (plan.surroundings.isFlat() ? 1 : 2) / radiusOrCurvature;
  }

  /// The share of the window's pores that a mask has.
  [[nodiscard]] double shareOfWindow(const PoreMask& mask) const {
    return static_cast<double>(countIn(window, mask)) / windowPores;
  }
  [[nodiscard]] PoreMask windowOf(const PoreMask& mask) const {
    return mask.cropped({0, 0, window.first}, windowSurroundings().size);
  }
  [[nodiscard]] Surroundings windowSurroundings() const {
    const Size size = plan.surroundings.size;
    return {{size.columns, size.rows, window.count}, false, settings.joinsSides};
  }
};

/// The most copies of an end slice that the gas gets at each end.
constexpr int mostEndLayers = 16;

}  // namespace latticegas
