#pragma once

#include <latticegas/RockCurves.hpp>

#include "Masks.hpp"

namespace latticegas {

/// A straight tube along z, within walls one site thick. With a depth of 0 it is a slit in a
/// picture.
inline PoreMask tubeOf(int width, int depth, int length) {
  return maskOf({width + 2, depth > 0 ? depth + 2 : 1, length}, [=](int x, int y, int /*z*/) {
    return x > 0 && x <= width && (depth == 0 || (y > 0 && y <= depth));
  });
}

inline RockCurvesSettings drainageAt(std::vector<double> radii, double contactAngle = 0) {
  RockCurvesSettings settings;
  settings.radii = std::move(radii);
  settings.contactAngle = contactAngle;
  settings.hasPermeabilities = false;
  return settings;
}

inline std::vector<CurvePoint> runToEnd(RockCurvesRun& run) {
  while (!run.isDone()) {
    run.advance();
  }
  return run.points();
}

inline std::vector<CurvePoint> curvesOf(const PoreMask& mask, const RockCurvesSettings& settings) {
  RockCurvesRun run(mask, settings);
  return runToEnd(run);
}

inline std::vector<std::uint8_t> phasesAt(const RockCurvesRun& run, std::size_t point) {
  std::vector<std::uint8_t> phases(run.sites().siteCount());
  run.readPhases(point, phases.data());
  return phases;
}

}  // namespace latticegas
