#pragma once

#include <optional>

#include "image/Picture.hpp"

class vtkInformation;

namespace latticegas {

/// A volume that comes straight from the scan reader. Its shape is known before its values, so a
/// rank need read only the slices under its own sites.
class ScanShare {
 public:
  /// Nothing if the filter's first input is anything else.
  static std::optional<ScanShare> of(vtkAlgorithm* filter);

  /// The size and the placement of the volume, without its values.
  [[nodiscard]] const Picture& outline() const { return outline_; }

  void setLatticeSlices(int count) { latticeSlices_ = count; }
  void ask(const Ranks& ranks, vtkInformation* request) const;
  /// Presents the slices that the reader gave this rank as a picture of the whole volume.
  [[nodiscard]] Picture widened(Picture part, vtkDataObject* data, const Ranks& ranks) const;

 private:
  [[nodiscard]] Rows slicesOf(const Ranks& ranks) const;

  Picture outline_;
  int latticeSlices_ = 1;
};

}  // namespace latticegas
