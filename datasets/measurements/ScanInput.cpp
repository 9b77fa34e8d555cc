#include "datasets/measurements/ScanInput.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <latticegas/Error.hpp>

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

void noteTurnedAxes(const Placement& place, int axis, std::vector<std::string>& notes) {
  const Vector shown =
      place.turned(Vector{axis == 0 ? 1.0 : 0, axis == 1 ? 1.0 : 0, axis == 2 ? 1.0 : 0});
  if (std::abs(shown.along(axis)) < 0.99 * shown.length()) {
    const auto rounded = [](double part) { return std::round(100 * part) / 100 + 0.0; };
    notes.push_back(joined(
        "The scan's header turns its axes. The flow runs along the file's own axis ", "XYZ"[axis],
        ", which ParaView shows in the direction (", rounded(shown.x), ", ", rounded(shown.y), ", ",
        rounded(shown.z), "). Give Along and Crop in the file's axes."));
  }
}

}  // namespace

PoreChoice poreChoiceOf(const Properties& properties) {
  return {properties.list("PoreValues"), properties.list("SolidValues"),
          properties.list("PoreRanges"), properties.list("SolidRanges")};
}

ScanInput scanInputOf(ScanPores pores, const Properties& properties) {
  cropPores(properties.wholes("Crop", Properties::Numbers(6)), pores);
  const Placement place = pores.place;
  applyVoxelSize(properties.vector("VoxelSize"), pores);
  const auto [x, y, z] = pores.place.spacing;
  const double voxelLength = pores.isInMetres ? pores.shortestEdge() : 0;
  noteUnlikelyVoxels(voxelLength, pores.notes);
  const int axis = flowAxisOf(properties, pores.mask.size());
  noteTurnedAxes(place, axis, pores.notes);
  if (const double angle = properties.number("ContactAngle", 0);
      angle < 3.2 && angle != std::floor(angle)) {
    pores.notes.push_back(
        joined("The contact angle is ", angle,
               " degrees. If the contact angle is in radians, multiply it by 57.3."));
  }
  return {std::move(pores.mask), place, {x, y, z}, voxelLength, axis, std::move(pores.readersNotes),
          std::move(pores.notes)};
}

}  // namespace latticegas
