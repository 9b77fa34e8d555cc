#pragma once

#include "core/pores/Sample.hpp"
#include "core/random/Random.hpp"
#include "fchc/storage/Planes.hpp"

namespace latticegas::fchc {

// Both take planes in the host's memory.

void carvePores(const Sample& sample, const Planes& planes);

/// A gas at rest, half full in the mean. Each cell already has the density of its pressure, given
/// under a unit force, which would otherwise have to diffuse through the whole sample.
void fillUnderPressure(const Sample& sample, double acceleration,
                       const std::vector<double>& pressures, const RandomStream& random,
                       const Planes& planes);

/// Fills each channel of a row's `fluid` sites with the chance 1/2.
void tossCoins(const Bits* fluid, const RandomStream& random, const Planes& planes, Site place);

}  // namespace latticegas::fchc
