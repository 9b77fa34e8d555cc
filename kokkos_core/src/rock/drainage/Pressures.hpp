#pragma once

#include "rock/experiments/Experiment.hpp"

namespace latticegas::experiments {

/// A capillary pressure of a drainage.
struct Pressure {
  Branch branch;
  double radius;  ///< 2 tension / pressure, in voxel edges.
  /// A probe is an unreported pressure just beyond a point. It shows whether a Haines jump was
  /// about to come.
  bool isProbe = false;
};

/// Checks what can be checked without the sample. That is quick, so it can precede the calibration.
const std::vector<double>& validRadii(const std::vector<double>& radii);

/// The pressures in the order in which they are applied. With no `radii`, they run from below the
/// entry of the first spheres to well beyond breakthrough. Throws if the gas cannot hold one of
/// them.
std::vector<Pressure> pressuresFor(const Experiment& experiment, std::vector<double> radii,
                                   bool hasImbibition);

}  // namespace latticegas::experiments
