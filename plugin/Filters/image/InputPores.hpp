#pragma once

#include "scans/segmentation/ScanPores.hpp"

class vtkAlgorithm;

namespace latticegas {

/// Whether the first input is one of which each rank takes a piece. Of any other, the first rank
/// takes all, since ParaView's own readers can be corrected only whole.
bool takesScanInPieces(vtkAlgorithm* filter);

/// Of an array of a filter's first input, or with no name of its scalars. Throws if the choice is
/// invalid, or fits none of its values.
ScanPores findPores(vtkAlgorithm* filter, const std::string& array, const PoreChoice& choice,
                    const Ranks& ranks);

}  // namespace latticegas
