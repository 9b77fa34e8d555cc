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
  /// With the force. It fetches the next strip meanwhile.
  void (*collide)(const StepData&, const RandomStream&, Strip strip, Strip next);
  /// The same for two fluids, whose colours must be counted as far as the next sites round it. It
  /// fetches the next strip to be counted.
  void (*collideColors)(const StepData&, const RandomStream&, Strip strip, Strip next);
  void (*countColors)(const StepData&, Strip);
  void (*propagate)(const Planes&, Strip);
  void (*count)(const BlockCounter&, std::int64_t item);
};

/// Takes a kernel that runs here. Null for the portable one.
const VectorKernels* vectorKernelsFor(Kernel kernel);

}  // namespace latticegas::fchc
