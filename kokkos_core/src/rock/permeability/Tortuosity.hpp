#pragma once

#include <latticegas/Lattice.hpp>
#include <vector>

namespace latticegas {

/// The momentum in each block of a sample, three values a block, with the flow along z.
struct BlockFlow {
  Size grid;
  int blockSize = 1;
  std::vector<float> means;
  std::vector<float> noises;  ///< Another draw of the noise that is in the means.
};

struct Tortuosity {
  double value;
  double error;
};

/// The sum of the speed over the sum of the velocity along z. Noise adds to a speed, and a block
/// hides the bends within it. Both are extrapolated away, from the blocks that leave least doubt.
Tortuosity tortuosityOf(const BlockFlow& flow);

}  // namespace latticegas
