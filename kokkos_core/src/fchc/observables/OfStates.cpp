// What is measured on a state goes through planes too, so that it is written once.

#include "core/runtime/Kernels.hpp"
#include "fchc/Model.hpp"
#include "fchc/boundaries/Mirrors.hpp"
#include "fchc/observables/CountSums.hpp"

namespace latticegas::fchc {

BlockMoments Model::sumBlocks(const StateView& state, int blockSize) const {
  validate(state.info);
  validateShape(state.info.gas, state.info.size, state.info.boundaries);
  const DeviceLattice lattice(state);
  CountSums sums(lattice, state.info, blockSize, vectorKernelsFor(chooseKernel(Kernel::Automatic)));
  sums.add();
  return sums.finish();
}

/// Swapping the links once more reverses each particle that has moved, and leaves those that have
/// bounced. So it takes twice the moves from the momentum.
Displacements Model::measureDisplacements(const StateView& state) const {
  const VectorKernels* const vector = vectorKernelsFor(chooseKernel(Kernel::Automatic));
  DeviceLattice lattice(state);
  const Vector arrived = countAll(lattice, state.info, vector).moments().momentum;
  state.info.ranks.agree();
  lattice.fillHalo();
  propagate(lattice.space(), lattice.planes());
  Mirrors(lattice.planes(), state.info).apply(lattice.space());
  const Vector undone = countAll(lattice, state.info, vector).moments().momentum;
  return {(arrived + undone.times(-1)).times(0.5), {}};
}

}  // namespace latticegas::fchc
