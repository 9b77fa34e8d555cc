#pragma once

#include <latticegas/Census.hpp>
#include <vector>

class vtkImageData;
class vtkInformation;

namespace latticegas {

/// Announces the blocks of the state that `input` announces.
void describeBlocks(vtkInformation* input, int blockSize, vtkInformation* output);

/// Makes `fields` an image with a point at the centre of each block of `state`.
void writeFields(vtkImageData* state, int blockSize, const std::vector<Census>& blocks,
                 vtkImageData* fields);

}  // namespace latticegas
