#include "datasets/measurements/ScanInput.hpp"

#include <algorithm>
#include <climits>

namespace latticegas {
namespace {

int flowAxisOf(const Properties& properties, Size scan) {
  constexpr int automatic = 3;
  const int along = properties.choice("Along", {"X", "Y", "Z", "Automatic"}, automatic);
  return along != automatic ? along : scan.slices > 1 ? 2 : 0;
}

/// A range of 0 to 0 stands for the whole axis.
void cropPores(const std::vector<int>& ranges, ScanPores& pores) {
  const auto lengthOf = [&](std::size_t axis) {
    const std::int64_t first = ranges[2 * axis];
    const std::int64_t end = ranges[2 * axis + 1];
    return first == 0 && end == 0
               ? pores.mask.size().along(static_cast<int>(axis))
               : static_cast<int>(std::clamp<std::int64_t>(end - first, INT_MIN, INT_MAX));
  };
  pores.mask = pores.mask.cropped({ranges[0], ranges[2], ranges[4]},
                                  {lengthOf(0), lengthOf(1), lengthOf(2)});
  const auto [x, y, z] = pores.place.spacing;
  pores.place.moveOrigin({x * ranges[0], y * ranges[2], z * ranges[4]});
}

}  // namespace

PoreChoice poreChoiceOf(const Properties& properties) {
  return {properties.list("PoreValues"), properties.list("SolidValues")};
}

ScanInput scanInputOf(ScanPores pores, const Properties& properties) {
  cropPores(properties.wholes("Crop", Properties::Numbers(6)), pores);
  const Placement place = pores.place;
  applyVoxelSize(properties.vector("VoxelSize"), pores);
  const auto [x, y, z] = pores.place.spacing;
  const double voxelLength = pores.isInMetres ? pores.shortestEdge() : 0;
  noteCoarseVoxels(voxelLength, pores.notes);
  const int axis = flowAxisOf(properties, pores.mask.size());
  return {std::move(pores.mask), place, {x, y, z}, voxelLength, axis, std::move(pores.readersNotes),
          std::move(pores.notes)};
}

}  // namespace latticegas
