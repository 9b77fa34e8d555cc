#pragma once

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// A pore that is further than this from any solid counts as this far.
constexpr int greatestDepth = 64;

/// For each pore of these slices, the squared distance to the centre of the nearest solid site.
std::vector<std::uint16_t> squaredDepthsOf(const PoreSpace& pores, Rows slices);

/// About the speed that a unit of force gives a fluid of unit viscosity at a pore. In the mean
/// over a slit that is right, and over a tube it is a third too high.
float mobilityAt(const PoreSpace& pores, Site pore, int squaredDepth);

/// Whether a pore has solid on two opposite sides.
bool liesInGap(const PoreSpace& pores, Site pore);

}  // namespace latticegas
