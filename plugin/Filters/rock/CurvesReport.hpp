#pragma once

#include <vtkImageData.h>
#include <vtkSmartPointer.h>
#include <vtkTable.h>

#include <chrono>
#include <latticegas/RockCurves.hpp>

#include "rock/ScanInput.hpp"

namespace latticegas {

/// Either is 0 if it is not known.
struct CurveUnits {
  double voxelLength;  ///< In metres.
  double tension;      ///< In N/m.

  [[nodiscard]] bool hasPascals() const { return voxelLength > 0 && tension > 0; }
  [[nodiscard]] double pascalsOf(double radius) const {
    return 2 * tension / (radius * voxelLength);
  }
};

/// Turns guesses at the time left into a progress bar that never runs backwards.
class CurvesProgress {
 public:
  /// Since it was made.
  [[nodiscard]] double seconds() const;
  [[nodiscard]] double shareDone(double secondsLeft);
  static std::string textOf(const std::string& status, double secondsLeft);

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double share_ = 0.001;
};

/// A row for each point. The estimates and the notes are its field data.
vtkSmartPointer<vtkTable> curvesTableOf(const RockCurvesRun& run, CurveUnits units,
                                        const std::vector<std::string>& notes);

/// The array Phase of a point, with a point at each site, where that lies in the scan.
vtkSmartPointer<vtkImageData> fluidsImageOf(const RockCurvesRun& run, const ScanInput& scan,
                                            std::size_t point);

}  // namespace latticegas
