#pragma once

#include <latticegas/Simulation.hpp>
#include <memory>

#include "random/Random.hpp"
#include "step/DeviceLattice.hpp"

namespace latticegas {

/// One way to take steps on the lattice that it was made for. It allocates when it is made.
class Stepper {
 public:
  virtual ~Stepper() = default;

  /// Collides and propagates in place. The work may still be queued on `space` afterwards.
  virtual void step(const Device& space, RandomStream random) = 0;

  /// The share of the last step's proposals that were accepted.
  [[nodiscard]] virtual double acceptanceRate(const Device& /*space*/) const { return 1; }
};

// These take simplified rules.

/// Sweeps take the costly parts of their work on a site from `kernel`.
std::unique_ptr<Stepper> makePortableStepper(Kernel kernel, const DeviceLattice& lattice, Gas gas,
                                             const Rule& rule);

bool hasVectorStepper(Gas gas, const Rule& rule);
std::unique_ptr<Stepper> makeVectorStepper(Kernel kernel, const DeviceLattice& lattice, Gas gas,
                                           const Rule& rule);

}  // namespace latticegas
