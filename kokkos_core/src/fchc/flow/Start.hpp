#pragma once

#include "core/pores/Sample.hpp"
#include "core/random/Random.hpp"
#include "fchc/storage/Planes.hpp"

namespace latticegas::fchc {

// These functions take planes in the host's memory. This one writes the plane of fluid sites.

void writeFluidPlane(const Sample& sample, const Planes& planes);

/// Draws a gas at rest that is half full on average. Each cell starts with the density of its
/// steady pressure, which would otherwise have to diffuse through the whole sample. `pressures` are
/// those under a unit force.
void fillUnderPressure(const Sample& sample, double acceleration,
                       const std::vector<double>& pressures, const RandomStream& random,
                       const Planes& planes);

/// Fills each channel of a row's `fluid` sites with probability 1/2.
void drawHalfFilledRow(const Bits* fluid, const RandomStream& random, const Planes& planes,
                       Site place);

}  // namespace latticegas::fchc
