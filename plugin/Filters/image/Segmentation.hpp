#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "image/Picture.hpp"

namespace latticegas {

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
  std::function<std::ptrdiff_t(double)> regionOf;  ///< For a value of the picture.
};

/// Solid values get the labels 1, 2, ... in the order of their list. In a picture of two values,
/// the one that is not solid is water unless a fluid is listed.
Segmentation segmentByLabels(const Picture& picture, const std::vector<double>& solid,
                             const std::vector<double>& water, const std::vector<double>& oil);

/// Phase i takes the values from threshold i - 1 to below threshold i. Colours count by brightness.
Segmentation segmentByThresholds(const Picture& picture, const std::vector<double>& thresholds,
                                 const std::vector<Phase>& phases);

}  // namespace latticegas
