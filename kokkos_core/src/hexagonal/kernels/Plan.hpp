#pragma once

#include "hexagonal/kernels/Stepper.hpp"

namespace latticegas {

/// How a valid rule will run on a lattice, decided before anything is allocated.
struct Plan {
  /// Throws if the kernel does not run here, or the lattice is too small to share.
  Plan(const StateInfo& info, const Rule& given, Kernel wanted);

  [[nodiscard]] double bytesNeeded(const StateView& start) const;
  [[nodiscard]] std::unique_ptr<Stepper> makeStepper(DeviceLattice& lattice, Halo& halo) const;

  Gas gas;
  Rule rule;  ///< The result of `simplified`.
  bool reportsOnSteps;
  double reach;
  int extraDepth = 0;  ///< The layers that sweeps add to the halo.
  Kernel kernel;       ///< Never `Automatic`.
  bool stepsInBands;
};

}  // namespace latticegas
