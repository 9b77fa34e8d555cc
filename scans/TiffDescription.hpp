#pragma once

#include "scans/Scan.hpp"

namespace latticegas::scans {

/// What ImageJ, OME or tifffile says of a stack in the description of its first page.
struct TiffDescription {
  /// `resolution` is in pixels a unit, along the stored x and y.
  TiffDescription(const std::string& file, const std::string& text, int samples,
                  std::array<double, 2> resolution);

  struct Axis {
    char name;  ///< Z, C for channels, T for time, or ? if it has none.
    std::uint64_t count;
  };

  [[nodiscard]] std::uint64_t countAlong(char name) const;
  /// 0 if it does not say.
  [[nodiscard]] double pageCount() const;

  /// Across the pages, the fastest first.
  std::vector<Axis> axes;
  bool goesOnInOtherFiles = false;
  Calibration calibration;
  std::vector<std::string> notes;
};

}  // namespace latticegas::scans
