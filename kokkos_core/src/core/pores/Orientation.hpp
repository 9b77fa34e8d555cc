#pragma once

#include <array>
#include <latticegas/PoreMask.hpp>

namespace latticegas {

/// Takes a scan to a sample, in which the flow runs along z, and a flat picture has one row.
class Orientation {
 public:
  /// The sample has `sites` along the axes of the scan.
  Orientation(Size sites, int flowAxis);

  /// Along the axes of the scan.
  [[nodiscard]] Size sites() const { return sites_; }
  [[nodiscard]] Size sampleSize() const {
    return {sites_.along(scanAxes_[0]), sites_.along(scanAxes_[1]), sites_.along(scanAxes_[2])};
  }

  /// Each site takes the voxel that holds its centre.
  [[nodiscard]] PoreMask sampleOf(const PoreMask& scan) const;

  /// The axis of the scan that an axis of the sample is.
  [[nodiscard]] int scanAxis(int sampleAxis) const { return scanAxes_[sampleAxis]; }

  /// From the order of the sample's axes to that of the scan's.
  template <typename Triple, typename Value>
  [[nodiscard]] Triple inScan(Value x, Value y, Value z) const {
    Value values[3] = {};
    values[scanAxes_[0]] = x;
    values[scanAxes_[1]] = y;
    values[scanAxes_[2]] = z;
    return {values[0], values[1], values[2]};
  }

 private:
  Size sites_;
  std::array<int, 3> scanAxes_;
};

}  // namespace latticegas
