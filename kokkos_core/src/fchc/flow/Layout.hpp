#pragma once

#include <latticegas/State.hpp>

#include "core/pores/PoreSpace.hpp"
#include "fchc/storage/Planes.hpp"

namespace latticegas::fchc {

/// Where a sample and its mirror image lie on the lattice.
///
/// A flat sample has one row, which would leave all but one row of each tile empty. So its slices
/// become the rows of a lattice of depth 1.
struct Layout {
  Size sample;
  int copies;
  bool isFlat;

  explicit Layout(const SampleBoundaries& surroundings)
      : sample(surroundings.size), copies(surroundings.copies()), isFlat(surroundings.isFlat()) {}

  [[nodiscard]] LATTICEGAS_HOST_DEVICE int latticeAxis(int sampleAxis) const {
    return isFlat && sampleAxis > 0 ? 3 - sampleAxis : sampleAxis;
  }

  /// The row and the local slice that hold a row of the sample (copy 0) or of its mirror image
  /// (copy 1). The slice is negative if another rank owns it.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Site placeOf(const Planes& planes, int row, int slice,
                                                    int copy) const {
    const int along = copy == 0 ? slice : 2 * sample.slices - 1 - slice;
    if (isFlat) {
      return {0, along, 0};
    }
    const int own = along - planes.slices.first;
    return {0, row, own < planes.slices.ownRows ? own : -1};
  }
};

/// The bytes that `planeCount` bit planes of a lattice take on each rank.
double bytesOfPlanes(const StateInfo& lattice, int planeCount);

/// The lattice for a sample. If there are too many ranks for its slices, each rank runs the whole
/// lattice.
StateInfo latticeFor(const SampleBoundaries& surroundings, const Ranks& ranks);

}  // namespace latticegas::fchc
