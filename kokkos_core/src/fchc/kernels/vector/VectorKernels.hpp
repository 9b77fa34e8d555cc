#pragma once

#include "fchc/kernels/CountBlocks.hpp"
#include "fchc/kernels/Stepper.hpp"

namespace latticegas::fchc {

/// Whole rows of one slice, from the start of a tile.
struct Strip {
  int slice;
  int firstRow;
  int endRow;
};

/// All that is compiled once for each instruction set.
struct VectorKernels {
  /// Applies the force and collides a strip, while prefetching the next strip.
  void (*collide)(const StepData&, const RandomStream&, Strip strip, Strip next);
  /// The same for two fluids. The colours must have been counted in the strip and its neighbouring
  /// sites. `next` is the next strip to be counted.
  void (*collideColors)(const StepData&, const RandomStream&, Strip strip, Strip next);
  void (*countColors)(const StepData&, Strip);
  void (*propagate)(const Planes&, Strip);
  void (*count)(const BlockCounter&, std::int64_t item);
};

/// The kernel must run on this machine. The result is null for the portable kernel.
const VectorKernels* vectorKernelsFor(Kernel kernel);

}  // namespace latticegas::fchc
