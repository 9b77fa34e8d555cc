#pragma once

#include "rock/experiments/Experiment.hpp"

namespace latticegas::experiments {

/// A capillary pressure of a drainage.
struct Pressure {
  Branch branch;
  double radius;  ///< 2 tension / pressure, in voxel edges.
  /// A probe follows a point, a little further on, and shows whether a jump was about to come.
  bool isProbe = false;
};

/// Throws unless they are fit for any sample. It takes no time, so it can precede a calibration.
const std::vector<double>& validRadii(const std::vector<double>& radii);

/// In the order in which they are applied. With no `radii`, they run from before the first spheres
/// enter to well after they have passed through. Throws if the gas cannot hold one.
std::vector<Pressure> pressuresFor(const Experiment& experiment, std::vector<double> radii,
                                   bool hasImbibition);

}  // namespace latticegas::experiments
