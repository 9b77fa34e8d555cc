#pragma once

#include <latticegas/Simulation.hpp>
#include <memory>

#include "collisions/CollisionTable.hpp"
#include "random/Random.hpp"
#include "step/DeviceLattice.hpp"

namespace latticegas {

/// One way to take steps on the lattice that it was made for. It allocates when it is made.
class Stepper {
 public:
  virtual ~Stepper() = default;

  /// Collides and propagates in place. The work may still be queued on `space` afterwards.
  virtual void step(const Device& space, RandomStream random) = 0;
};

std::unique_ptr<Stepper> makePortableStepper(const Device& space, const DeviceLattice& lattice,
                                             Gas gas, const CollisionTable& table);

std::unique_ptr<Stepper> makeVectorStepper(Kernel kernel, const DeviceLattice& lattice, Gas gas,
                                           const CollisionTable& table);

}  // namespace latticegas
