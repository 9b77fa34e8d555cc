#pragma once

#include "image/ReaderQuirks.hpp"

namespace latticegas {

/// Corrects the input of a filter that reads TIFF files through ParaView's TIFF or GDAL reader.
void correctTiff(vtkAlgorithm* filter, const std::vector<std::string>& files,
                 const PictureChoice& choice, Corrected& result);

}  // namespace latticegas
