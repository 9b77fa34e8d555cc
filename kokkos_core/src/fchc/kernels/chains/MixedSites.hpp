#pragma once

#include "fchc/kernels/chains/ChainWork.hpp"

namespace latticegas::fchc {

/// Runs the chains of Rothman-Keller or of order 1, which change only sites of both colours. It
/// takes the own slices of planes that a collision has left reversed, and whose colours were
/// counted before it. Without a window of order 1, the field is that of the colours.
void sampleMixedSites(const Device& space, const Planes& planes, const Colors& colors,
                      const ChainWork& work, RandomStream random);

}  // namespace latticegas::fchc
