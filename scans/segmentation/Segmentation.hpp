#pragma once

#include <cmath>
#include <cstdint>
#include <latticegas/Error.hpp>
#include <string>
#include <vector>

#include "scans/segmentation/Picture.hpp"

namespace latticegas {

/// Rounds a fraction to single precision, so that a typed 0.1 matches the 0.1 in a file of floats.
inline double asLabel(double value) {
  return value == std::floor(value) ? value : static_cast<float>(value);
}

/// Calls `visit(value, first, length)` for the runs of this rank's slices. Throws if a value is not
/// finite.
template <typename Visitor>
void forEachRunOfNumbers(const Picture& picture, const Visitor& visit) {
  std::vector<double> buffer;
  const Rows slices = picture.ownSlices.value_or(Rows{0, picture.size.slices});
  for (int slice = slices.first; slice < slices.end(); ++slice) {
    for (int row = 0; row < picture.size.rows; ++row) {
      picture.forEachRun(row, slice, buffer, [&](double value, Site first, int length) {
        if (!std::isfinite(value)) {
          throw Error("The image is ", value, " at pixel (", first.column, ", ", row,
                      picture.size.slices > 1 ? joined(", ", slice) : "",
                      "). Replace every pixel that is not finite by the value of a solid.");
        }
        visit(value, first, length);
      });
    }
  }
}

enum class Phase { Solid, Water, Oil };

/// What became of one value of a picture, or one range of values.
struct Region {
  std::string values;
  Phase phase = Phase::Water;
  std::uint8_t solidLabel = 0;
  std::int64_t pixels = 0;
};

struct Segmentation {
  std::vector<Region> regions;
  std::function<std::ptrdiff_t(double)> regionOf;  ///< The index of the region of a value.
};

/// Solid values get the labels 1, 2, ... in the order of their list. In a picture of two values,
/// the one that is not solid is water unless a fluid is listed.
Segmentation segmentByLabels(const Picture& picture, const std::vector<double>& solid,
                             const std::vector<double>& water, const std::vector<double>& oil);

/// Phase i takes the values from threshold i - 1 to below threshold i. Colours count by brightness.
Segmentation segmentByThresholds(const Picture& picture, const std::vector<double>& thresholds,
                                 const std::vector<Phase>& phases);

}  // namespace latticegas
