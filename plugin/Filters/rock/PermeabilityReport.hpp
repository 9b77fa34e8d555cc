#pragma once

#include <vtkImageData.h>
#include <vtkSmartPointer.h>
#include <vtkTable.h>

#include <latticegas/Permeability.hpp>

#include "data/Placement.hpp"

namespace latticegas {

constexpr double squareMetresPerMillidarcy = 9.869233e-16;

// A `voxelLength` is in metres, and 0 if it is not known.

/// One line for a progress bar.
std::string statusOf(const PermeabilityRun& run, double voxelLength);

/// A row for each quantity, and one for each note.
vtkSmartPointer<vtkTable> resultTableOf(const PermeabilityRun& run, const MeanFlow& flow,
                                        double voxelLength, const std::vector<std::string>& notes);

/// A row for each reading.
vtkSmartPointer<vtkTable> convergenceTableOf(const PermeabilityRun& run);

/// A point at the centre of each block, where it lies in a scan of this size and place.
vtkSmartPointer<vtkImageData> flowImageOf(const MeanFlow& flow, Size scan, const Placement& place);

}  // namespace latticegas
