#pragma once

#include <array>
#include <latticegas/PoreMask.hpp>

namespace latticegas {

/// Maps the axes of a scan to those of a sample, in which the flow runs along z and a flat picture
/// has one row.
class Orientation {
 public:
  /// `sites` is the size of the sample, along the axes of the scan.
  Orientation(Size sites, int flowAxis);

  /// The size of the sample, along the axes of the scan.
  [[nodiscard]] Size sites() const { return sites_; }
  [[nodiscard]] Size sampleSize() const {
    return {sites_.along(scanAxes_[0]), sites_.along(scanAxes_[1]), sites_.along(scanAxes_[2])};
  }

  /// Resamples by nearest neighbour: each site takes the voxel that holds its centre.
  [[nodiscard]] PoreMask sampleOf(const PoreMask& scan) const;

  /// The axis of the scan that corresponds to an axis of the sample.
  [[nodiscard]] int scanAxis(int sampleAxis) const { return scanAxes_[sampleAxis]; }

  /// Reorders a triple from the sample's axes to the scan's.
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
