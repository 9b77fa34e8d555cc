#pragma once

#include "scans/Scan.hpp"

namespace latticegas::scans {

/// The tags of a TIFF's resolution.
struct TiffResolution {
  std::array<double, 2> pixelsPerUnit;  ///< Along the stored x and y.
  double metresPerUnit;                 ///< 0 if the tags name no unit.
};

/// What ImageJ, OME or tifffile says of a stack in the description of its first page.
struct TiffDescription {
  TiffDescription(const std::string& file, const std::string& text, int samples,
                  const TiffResolution& resolution);

  struct Axis {
    char name;  ///< Z, C for channels, T for time, or ? if it has none.
    std::uint64_t count;
  };

  [[nodiscard]] std::uint64_t countAlong(char name) const;
  /// The number of pages that the description states, or 0.
  [[nodiscard]] double pageCount() const;

  /// The axes along which the pages run, the fastest first.
  std::vector<Axis> axes;
  bool goesOnInOtherFiles = false;
  /// Runs of pages that have their own place in the stack, as counted along those axes.
  struct Run {
    std::uint64_t firstPage;
    double firstPlace;
    std::uint64_t count;
  };
  std::vector<Run> runs;
  Calibration calibration;
  std::vector<std::string> notes;
};

}  // namespace latticegas::scans
