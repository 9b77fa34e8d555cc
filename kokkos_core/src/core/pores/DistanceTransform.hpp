#pragma once

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// Distances to the solid are capped at this.
constexpr int maxDistance = 64;

/// The squared Euclidean distance transform: for each pore of these slices, the squared distance to
/// the centre of the nearest solid site.
std::vector<std::uint16_t> squaredDistancesOf(const PoreSpace& pores, Rows slices);

/// An estimate of the speed that a unit force gives a fluid of unit viscosity at a pore. Its mean
/// is right over a slit, and a third too high over a tube.
float mobilityAt(const PoreSpace& pores, Site pore, int squaredDepth);

/// Whether a pore has solid on two opposite sides.
bool liesInGap(const PoreSpace& pores, Site pore);

}  // namespace latticegas
