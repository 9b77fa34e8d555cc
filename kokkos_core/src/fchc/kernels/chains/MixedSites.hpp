#pragma once

#include "fchc/kernels/chains/ChainWork.hpp"

namespace latticegas::fchc {

/// Runs the chains of Rothman-Keller or of order 1, which change only mixed sites. It works on this
/// rank's slices of planes that a collision has left reversed, and whose colours were counted
/// before that collision. Without a window of order 1, it uses the colour field.
void sampleMixedSites(const Device& space, const Planes& planes, const Colors& colors,
                      const ChainWork& work, RandomStream random);

}  // namespace latticegas::fchc
