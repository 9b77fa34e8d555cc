#pragma once

#include "scans/segmentation/ScanPores.hpp"

class vtkAlgorithm;

namespace latticegas {

/// Whether each rank takes a piece of the first input, as it does of the scan reader. Otherwise the
/// first rank takes all, since the output of ParaView's own readers can be corrected only whole.
bool takesScanInPieces(vtkAlgorithm* filter);

/// The pores in an array of a filter's first input, or with no name in its scalars. Throws if the
/// choice is invalid, or fits none of the values.
ScanPores findPores(vtkAlgorithm* filter, const std::string& array, const PoreChoice& choice,
                    const Ranks& ranks);

}  // namespace latticegas
