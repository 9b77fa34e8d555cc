#pragma once

#include <string>

#include "core/pores/Sample.hpp"

namespace latticegas {

/// The momentum in each block of a sample, three values a block, with the flow along z.
struct BlockFlow {
  Size grid;
  int blockSize = 1;
  std::vector<float> means;
  std::vector<float> noises;  ///< An independent realisation of the noise in the means.
};

struct Tortuosity {
  double value = 0;  ///< 0 if it is withheld.
  double error = 0;
  std::string obstacle;  ///< Why it is withheld.
};

/// The hydraulic tortuosity: the sum of the speed, divided by `along`, the sum of the velocity
/// along z. Noise raises a speed, and averaging over a block hides the bends within it. Both are
/// corrected for, at the block size that gives the smallest error.
Tortuosity tortuosityOf(BlockFlow flow, double along, const Sample& sample);

}  // namespace latticegas
