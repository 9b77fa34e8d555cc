#include "scans/Scan.hpp"

#include <cmath>
#include <cstring>
#include <iomanip>
#include <latticegas/State.hpp>

#include "scans/Refusals.hpp"

namespace latticegas::scans {

void Block::put(Site start, int axis, int step, int count, const void* line) const {
  std::array<int, 3> voxel{start.column, start.row, start.slice};
  const int origin = voxel[axis];
  const Box whole{{Rows{voxel[0], 1}, Rows{voxel[1], 1}, Rows{voxel[2], 1}}};
  const Box part = box.overlap(whole.with(axis, {step > 0 ? origin : origin - count + 1, count}));
  if (part.pointCount() == 0) {
    return;
  }
  const Rows range = part.along[axis];
  const auto source = [&](int index) {
    return static_cast<const char*>(line) + std::abs(index - origin) * type.bytes;
  };
  voxel[axis] = range.first;
  char* target = at({voxel[0], voxel[1], voxel[2]});
  if (axis == 0 && step > 0) {
    std::memcpy(target, source(range.first), range.count * type.bytes);
    return;
  }
  const std::size_t stride =
      box.size().indexOf({axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0}) * type.bytes;
  for (int index = 0; index < range.count; ++index) {
    std::memcpy(target + index * stride, source(range.first + index), type.bytes);
  }
}

Size sizeFrom(const std::string& file, const std::vector<double>& counts) {
  std::string text;
  double voxels = 1;
  bool areCounts = counts.size() == 2 || counts.size() == 3;
  for (const double count : counts) {
    text += joined(text.empty() ? "" : " x ", count);
    voxels *= count;
    areCounts = areCounts && count >= 1 && count == std::floor(count);
  }
  if (!areCounts) {
    refuse(file, "has the dimensions (", excerpt(text), "). Give a picture or a volume: two or ",
           "three counts of at least 1.");
  }
  // Beyond this, a count of bytes would not be exact as a double.
  constexpr double mostVoxels = 0x1p48;
  if (voxels > mostVoxels || *std::max_element(counts.begin(), counts.end()) > maxSideLength) {
    refuse(file, "has the dimensions ", text,
           ", which is more than the memory holds. Check the dimensions: a side has at most ",
           maxSideLength, " voxels.");
  }
  return {static_cast<int>(counts[0]), static_cast<int>(counts[1]),
          counts.size() > 2 ? static_cast<int>(counts[2]) : 1};
}

std::string noteOnColorAxis(Size size) {
  if ((size.columns != 3 && size.columns != 4) || std::min(size.rows, size.slices) < 24) {
    return {};
  }
  return joined("The array is taken as a volume of ", spelled(size),
                " voxels. If the array is a picture whose last index is colour, give one channel, "
                "as in picture[:, :, 0].");
}

std::string noteOnLostShape(Size size, const Placement& place, double length) {
  std::vector<double> edges(place.spacing.begin(),
                            place.spacing.begin() + (size.slices > 1 ? 3 : 2));
  const auto [shortest, longest] = std::minmax_element(edges.begin(), edges.end());
  if (!(*longest > 1.001 * *shortest)) {
    return {};
  }
  const auto spelledEdges = [&](const char* between, double scale) {
    std::string text;
    for (const double edge : edges) {
      text += joined(text.empty() ? "" : between, std::setprecision(5), edge * scale);
    }
    return text;
  };
  return joined(
      "The scan's voxels have edges as ", spelledEdges(" : ", 1 / *shortest),
      ", but the one length that is given makes cubes of them. Give a length for each axis: ",
      "--voxel-size ", spelledEdges("x", 1e6 * length / edges[0]),
      "um keeps the voxels' shape, and equal lengths confirm the cubes.");
}

}  // namespace latticegas::scans
