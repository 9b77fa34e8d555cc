#pragma once

#include <vtkImageData.h>
#include <vtkSmartPointer.h>

#include <latticegas/Ranks.hpp>

namespace latticegas {

// ParaView may cut an input in any way, and leave ranks with nothing.

/// Gives all ranks the shape and field data of the whole image, and its point arrays without their
/// values. A null piece counts as empty.
vtkSmartPointer<vtkImageData> outlineOf(const Ranks& ranks, vtkImageData* piece);

/// The rank's slab of an image, with the arrays of `outline`. They may point into `piece`.
vtkSmartPointer<vtkImageData> slabOf(const Ranks& ranks, vtkImageData* outline,
                                     vtkImageData* piece);

}  // namespace latticegas
