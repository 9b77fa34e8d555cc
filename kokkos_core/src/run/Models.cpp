// The one place that knows all lattices, and the calls that merely pass on to one.

#include "run/Models.hpp"

#include <latticegas/Particles.hpp>

#include "fchc/Model.hpp"
#include "hexagonal/Model.hpp"

namespace latticegas {

const LatticeModel& modelOf(Lattice lattice) {
  static const hexagonal::Model flat;
  static const fchc::Model volume;
  if (lattice == Lattice::Fchc) {
    return volume;
  }
  return flat;
}

std::vector<Vector> channelVelocities(Lattice lattice) {
  return modelOf(lattice).channelVelocities(lattice);
}

Vector positionOn(Lattice lattice, Site site) { return modelOf(lattice).positionOf(site); }

BlockMoments sumBlocks(const StateView& state, int blockSize) {
  return modelOf(state.info.gas.lattice).sumBlocks(state, blockSize);
}

Moments sumSites(const StateView& state) { return sumBlocks(state, 128).whole; }

Displacements measureDisplacements(const StateView& state) {
  validateWithBoundaries(state);
  return modelOf(state.info.gas.lattice).measureDisplacements(state);
}

Morphology measureMorphology(const StateView& state) {
  validateWithBoundaries(state);
  return modelOf(state.info.gas.lattice).measureMorphology(state);
}

}  // namespace latticegas
