#pragma once

#include <latticegas/RockCurves.hpp>

#include "rock/sample/Masks.hpp"
#include "rock/sample/RockSample.hpp"
#include "rock/sample/Spheres.hpp"

namespace latticegas {

/// The constants of a measurement of curves. Lengths are in sites, and a capillary pressure is
/// given as a curvature: the pressure over the tension, or 2 / radius.
struct Setup {
  RockCurvesSettings settings;
  SamplePlan plan;
  Rows window;  ///< The slices beyond the margin, which the results describe.
  double bytes;
  RockSample sample;
  Spheres spheres;  ///< In the pores that are connected to the inlet. Oil can reach no others.
  /// The radius of the largest sphere that rolls from the inlet into the window.
  double entryRadius;
  double windowPores;

  /// Throws as `RockCurvesRun` does.
  Setup(const PoreMask& scan, const RockCurvesSettings& chosen);

  [[nodiscard]] bool hasGas() const { return settings.method == CurvesMethod::QuasiStatic; }
  [[nodiscard]] bool choosesPressures() const { return settings.radii.empty(); }
  [[nodiscard]] double cosine() const;

  /// Converts a radius in voxel edges to a curvature in inverse sites, or back.
  [[nodiscard]] double converted(double radiusOrCurvature) const {
    return 2 / (radiusOrCurvature * settings.refinement);
  }
  /// Converts the radius of a sphere, or in a flat sample of a disc, to its curvature, or back.
  [[nodiscard]] double convertedForSphere(double radiusOrCurvature) const {
    return (plan.surroundings.isFlat() ? 1 : 2) / radiusOrCurvature;
  }

  /// The share of the window's pores that lie in a mask.
  [[nodiscard]] double shareOfWindow(const PoreMask& mask) const {
    return static_cast<double>(countIn(window, mask)) / windowPores;
  }
  [[nodiscard]] PoreMask windowOf(const PoreMask& mask) const {
    return mask.cropped({0, 0, window.first}, windowSurroundings().size);
  }
  [[nodiscard]] SampleBoundaries windowSurroundings() const {
    const Size size = plan.surroundings.size;
    return {{size.columns, size.rows, window.count}, false, settings.joinsSides};
  }
};

/// The gas extends the sample at each end by at most this many copies of the end slice.
constexpr int mostEndLayers = 16;

}  // namespace latticegas
