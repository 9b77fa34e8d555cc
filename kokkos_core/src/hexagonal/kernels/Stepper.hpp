#pragma once

#include <latticegas/Simulation.hpp>
#include <memory>

#include "core/random/Random.hpp"
#include "hexagonal/kernels/vector/VectorKernels.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

/// The proposed and accepted moves of a step's sweeps, at this rank's sites.
struct Tally {
  std::int64_t proposed = 0;
  std::int64_t accepted = 0;
};

/// One implementation of the step, for the lattice that it was made for. It allocates only when it
/// is constructed.
class Stepper {
 public:
  virtual ~Stepper() = default;

  /// Collides and propagates this rank's rows. The halo must be up to date. The work may still be
  /// queued on `space` afterwards.
  virtual void step(const Device& space, RandomStream random) = 0;

  /// The tally of the last step. It waits for that step to finish.
  [[nodiscard]] virtual Tally tally(const Device& /*space*/) const { return {}; }
};

// These factories take rules from `simplified`. The lattice must outlive the stepper.

/// The stepper uses the SIMD code in `vector` for the costly parts of a site's update, unless that
/// is null.
std::unique_ptr<Stepper> makeSweepStepper(const VectorKernels* vector, const DeviceLattice& lattice,
                                          Halo& halo, Gas gas, const Rule& rule);

/// For three fluids. The stepper collides the sites whose energy involves dipoles, and leaves all
/// else to `ofOrderOne`.
std::unique_ptr<Stepper> makeAmphiphilicStepper(const VectorKernels* vector, DeviceLattice& lattice,
                                                Gas gas, const Rule& rule,
                                                std::unique_ptr<Stepper> ofOrderOne);

// For the rules without sweeps.

std::unique_ptr<Stepper> makePortableStepper(DeviceLattice& lattice, Gas gas, const Rule& rule);

std::unique_ptr<Stepper> makeVectorStepper(const VectorKernels& vector,
                                           const DeviceLattice& lattice, Gas gas, const Rule& rule);

}  // namespace latticegas
