#include "fchc/flow/Layout.hpp"

namespace latticegas::fchc {

double bytesOfPlanes(const StateInfo& lattice, int planeCount) {
  return 1.0 * sizeof(Bits) * planeCount * ceilDiv(lattice.size.columns, sitesPerWord) *
         ceilDiv(lattice.size.rows, rowsPerTile) * rowsPerTile * lattice.size.slices /
         lattice.ranks.count();
}

StateInfo latticeFor(const SampleBoundaries& surroundings, const Ranks& ranks) {
  const Layout layout(surroundings);
  const int length = layout.copies * layout.sample.slices;
  StateInfo info{{Lattice::Fchc, Fluids::One},
                 layout.isFlat ? Size{layout.sample.columns, length, 1}
                               : Size{layout.sample.columns, layout.sample.rows, length}};
  for (int axis = 0; axis < 2; ++axis) {
    const int low = 2 * layout.latticeAxis(axis);
    info.boundaries[low].kind = info.boundaries[low + 1].kind =
        surroundings.repeatsAlong(axis) ? SideKind::Periodic : SideKind::NoSlip;
  }
  if (info.size.slices >= 2 * ranks.count()) {
    info.ranks = ranks;
  }
  return info;
}

}  // namespace latticegas::fchc
