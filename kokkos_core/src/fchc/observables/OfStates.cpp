// Measurements of a `StateView` go through bit planes too, so that each is implemented once.

#include "core/runtime/Kernels.hpp"
#include "fchc/Model.hpp"
#include "fchc/boundaries/FreeSlipWalls.hpp"
#include "fchc/observables/CountSums.hpp"

namespace latticegas::fchc {

BlockMoments Model::sumBlocks(const StateView& state, int blockSize) const {
  validate(state.info);
  const DeviceLattice lattice(state);
  CountSums sums(lattice.space(), lattice.planes(), state.info, blockSize,
                 fchc::vectorKernelsFor(chooseKernel(Kernel::Automatic)));
  sums.add();
  return sums.finish();
}

/// Swapping the links once more reverses each particle that has moved, and leaves alone those that
/// have bounced back. So the momentum falls by twice the displacement.
Displacements displacementsOn(DeviceLattice& lattice, const StateInfo& info) {
  const VectorKernels* const vector = fchc::vectorKernelsFor(chooseKernel(Kernel::Automatic));
  const auto momenta = [&] {
    const auto of = [&](const Planes& planes) {
      return countAll(lattice.space(), planes, info, vector).moments().momentum;
    };
    const Vector oil = info.gas.hasOil() ? of(lattice.planes().ofOil()) : Vector{};
    return Displacements{of(lattice.planes()) + oil.times(-1), oil};
  };
  const Displacements arrived = momenta();
  info.ranks.agree();
  lattice.fillHalo();
  propagate(lattice.space(), lattice.planes());
  FreeSlipWalls(lattice.planes(), info).apply(lattice.space());
  const Displacements undone = momenta();
  return {(arrived.water + undone.water.times(-1)).times(0.5),
          (arrived.oil + undone.oil.times(-1)).times(0.5)};
}

Displacements Model::measureDisplacements(const StateView& state) const {
  DeviceLattice lattice(state);
  return displacementsOn(lattice, state.info);
}

}  // namespace latticegas::fchc
