#pragma once

#include <vtkImageData.h>
#include <vtkSmartPointer.h>

class vtkAlgorithm;

namespace latticegas {

// What ParaView's readers get wrong or pass over in silence, for the image of a filter's first
// input.

/// The TIFF and GDAL readers put a file's top row at the bottom, and the others do not.
bool isUpsideDown(vtkAlgorithm* filter);

/// Reads a TIFF again if it is of a kind that its reader garbles. Throws if a raw file does not
/// have the size that its reader was told.
vtkSmartPointer<vtkImageData> corrected(vtkAlgorithm* filter, vtkImageData* image);

/// Throws if the reader gives only the first page of a stack.
void requireAllPages(vtkAlgorithm* filter);

}  // namespace latticegas
