#pragma once

#include <limits>

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

constexpr std::int64_t unlimitedFlood = std::numeric_limits<std::int64_t>::max();

/// A flood fill: spreads `reached` through the faces of the sites of `within`, of which it must be
/// a part. It does not cross the ends of the sample. It adds the nearest sites first. Soon after it
/// has added `most` it stops, and then returns false.
bool flood(PoreMask& reached, const PoreMask& within, const SampleBoundaries& surroundings,
           std::int64_t most = unlimitedFlood);

/// The sites of a mask that are connected, through the mask, to one of its slices.
PoreMask connectedTo(int slice, const PoreMask& mask, const SampleBoundaries& surroundings);

}  // namespace latticegas
