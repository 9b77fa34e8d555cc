#pragma once

#include <algorithm>
#include <latticegas/Simulation.hpp>
#include <memory>

#include "fchc/boundaries/BodyForce.hpp"
#include "fchc/kernels/FlowMeter.hpp"
#include "fchc/reservoirs/ReservoirGate.hpp"
#include "fchc/rules/TwoFluids.hpp"
#include "fchc/storage/DeviceLattice.hpp"

namespace latticegas::fchc {

/// What the kernels of a step share.
struct StepData {
  Planes planes;
  BodyForce force;
  Ledger ledger;
  FlowMeter meter{};
  // For two fluids.
  BodyForce oilForce{};
  TwoFluids fluids{};
  Reservoirs reservoirs{};

  const Tables* tables = nullptr;  ///< The stepper sets this.
};

/// One implementation of the step, for the lattice that it was made for. It allocates only when it
/// is constructed.
class Stepper {
 public:
  virtual ~Stepper() = default;

  /// Takes one step, or up to `most` if that is faster, and returns how many it took. It kicks,
  /// collides and propagates in place. The halo must be up to date and one layer deep for each
  /// step, or two for two fluids. Every side that is not periodic is a no-slip wall. The work may
  /// still be queued on `space` afterwards.
  [[nodiscard]] virtual int advance(const Device& space, RandomStream random, int most) const = 0;
};

class ChainSampler;

/// `chains` is for the rules that run Markov chains, and must outlive the stepper.
std::unique_ptr<Stepper> makePortableStepper(const StepData& data, RuleKind kind,
                                             ChainSampler* chains = nullptr);

struct VectorKernels;

/// For any rule but Uniform and those that run chains.
std::unique_ptr<Stepper> makeVectorStepper(const VectorKernels& vector, const StepData& data);

/// The most steps that a stepper should take in one pass, on a lattice whose sides need no
/// corrections. With several ranks each step needs another layer of halo, which should stay thin
/// compared with the slab.
inline int stepsPerPassOf(const StateInfo& info, Kernel kernel) {
  constexpr int most = 4;
  if (kernel == Kernel::Portable || info.gas.hasOil()) {
    return 1;
  }
  return info.ranks.isAlone() ? most
                              : std::clamp(info.size.slices / info.ranks.count() / 48, 1, most);
}

/// The portable propagation on its own, for the planes of the oil too.
void propagate(const Device& space, const Planes& planes);

}  // namespace latticegas::fchc
