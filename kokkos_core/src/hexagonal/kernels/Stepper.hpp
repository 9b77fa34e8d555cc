#pragma once

#include <latticegas/Simulation.hpp>
#include <memory>

#include "core/random/Random.hpp"
#include "hexagonal/kernels/vector/VectorKernels.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

/// The proposals of a step's sweeps, at a rank's own sites.
struct Tally {
  std::int64_t proposed = 0;
  std::int64_t accepted = 0;
};

/// One way to take steps on the lattice that it was made for. It allocates when it is made.
class Stepper {
 public:
  virtual ~Stepper() = default;

  /// Collides and propagates the own rows, given a fresh halo. The work may still be
  /// queued on `space` afterwards.
  virtual void step(const Device& space, RandomStream random) = 0;

  /// Of the last step. It waits for that.
  [[nodiscard]] virtual Tally tally(const Device& /*space*/) const { return {}; }
};

// These take simplified rules. The lattice must outlive them.

/// It takes the costly parts of its work on a site from `vector`, unless that is null.
std::unique_ptr<Stepper> makeSweepStepper(const VectorKernels* vector, const DeviceLattice& lattice,
                                          Halo& halo, Gas gas, const Rule& rule);

/// For three fluids. It collides the sites that feel dipoles, and leaves all else to `ofOrderOne`.
std::unique_ptr<Stepper> makeAmphiphilicStepper(const VectorKernels* vector, DeviceLattice& lattice,
                                                Gas gas, const Rule& rule,
                                                std::unique_ptr<Stepper> ofOrderOne);

// For the rules without sweeps.

std::unique_ptr<Stepper> makePortableStepper(DeviceLattice& lattice, Gas gas, const Rule& rule);

std::unique_ptr<Stepper> makeVectorStepper(const VectorKernels& vector,
                                           const DeviceLattice& lattice, Gas gas, const Rule& rule);

}  // namespace latticegas
