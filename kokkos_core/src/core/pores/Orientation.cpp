#include "core/pores/Orientation.hpp"

#include <utility>

#include "core/runtime/Launch.hpp"

namespace latticegas {

Orientation::Orientation(Size sites, int flowAxis)
    : sites_(sites), scanAxes_{flowAxis == 0 ? 1 : 0, flowAxis == 2 ? 1 : 2, flowAxis} {
  if (sites.along(scanAxes_[0]) == 1) {
    std::swap(scanAxes_[0], scanAxes_[1]);
  }
}

PoreMask Orientation::sampleOf(const PoreMask& scan) const {
  const Size size = sampleSize();
  if (scanAxes_ == std::array{0, 1, 2} && size == scan.size()) {
    return scan;
  }
  PoreMask sample(size);
  std::vector<int> voxels[3];
  for (int axis = 0; axis < 3; ++axis) {
    const std::int64_t sites = size.along(axis);
    for (std::int64_t site = 0; site < sites; ++site) {
      voxels[axis].push_back(
          static_cast<int>((2 * site + 1) * scan.size().along(scanAxes_[axis]) / (2 * sites)));
    }
  }
  forEachOnHost("LatticeGas::Pores::turn", size.slices, [&](int slice) {
    for (int row = 0; row < size.rows; ++row) {
      for (int column = 0; column < size.columns; ++column) {
        if (scan.isPore(inScan<Site>(voxels[0][column], voxels[1][row], voxels[2][slice]))) {
          sample.makePore({column, row, slice});
        }
      }
    }
  });
  return sample;
}

}  // namespace latticegas
