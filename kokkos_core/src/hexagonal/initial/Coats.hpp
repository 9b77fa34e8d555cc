#pragma once

#include "hexagonal/initial/OilRegion.hpp"

namespace latticegas {

/// Turns a fraction of the particles into surfactant. It forms a coat round each droplet, as thick
/// as that fraction needs, with its dipoles towards the water. Without droplets it is spread
/// evenly, at random angles.
void addSurfactant(const StateInfo& info, double share, const Droplets& droplets,
                   ChannelBuffers target);

}  // namespace latticegas
