#pragma once

#include <string>

#include "core/pores/Sample.hpp"

namespace latticegas {

/// The momentum in each block of a sample, three values a block, with the flow along z.
struct BlockFlow {
  Size grid;
  int blockSize = 1;
  std::vector<float> means;
  std::vector<float> noises;  ///< Another draw of the noise that is in the means.
};

struct Tortuosity {
  double value = 0;  ///< 0 if it is withheld.
  double error = 0;
  std::string obstacle;  ///< Why it is withheld.
};

/// The sum of the speed over `along`, the sum of the velocity along z. Noise adds to a speed, and a
/// block hides the bends within it. Both are allowed for, with the blocks that leave least doubt.
Tortuosity tortuosityOf(BlockFlow flow, double along, const Sample& sample);

}  // namespace latticegas
