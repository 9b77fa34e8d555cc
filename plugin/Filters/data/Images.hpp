#pragma once

#include <vtkImageData.h>

#include "data/VtkArrays.hpp"

// Conversions between VTK's images and the datasets of both front ends.

namespace latticegas {

Box boxOf(vtkImageData* image);
Placement placeOf(vtkImageData* image);
void setBox(const Box& box, vtkImageData* image);
void setOutline(const Outline& outline, vtkImageData* image);

/// Tells the pipeline the shape of an output.
void announce(Size size, const Placement& place, vtkInformation* output);
/// Tells the pipeline the shape of an output of the blocks of a state.
void announceBlocks(vtkInformation* input, int blockSize, vtkInformation* output);

/// The point data and the field data of an image, as `Arrays`.
struct ImageArrays {
  explicit ImageArrays(vtkImageData* image);

  VtkArrays points;
  VtkArrays fields;
};

// Choose the arrays that ParaView shows first, and that its filters take.
void activateArraysOfState(vtkImageData* state);
void activateArraysOfFields(Gas gas, vtkImageData* fields);

}  // namespace latticegas
