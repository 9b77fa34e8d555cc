#pragma once

#include "hexagonal/initial/OilRegion.hpp"

namespace latticegas {

/// Makes a share of the particles surfactant. It lies in a coat round each droplet, as thick as it
/// takes, with its dipoles towards the water. Without droplets it is spread evenly, at any angles.
void addSurfactant(const StateInfo& info, double share, const Droplets& droplets,
                   ChannelBuffers target);

}  // namespace latticegas
