#pragma once

#include <latticegas/Census.hpp>
#include <latticegas/Transport.hpp>
#include <vector>

class vtkImageData;
class vtkInformation;

namespace latticegas {

/// Announces the blocks of the state that `input` announces.
void describeBlocks(vtkInformation* input, int blockSize, vtkInformation* output);

/// Makes `fields` an image with a point at the centre of each block of `state`.
void writeFields(vtkImageData* state, int blockSize, const std::vector<Census>& blocks,
                 vtkImageData* fields);

/// Adds the velocity, the pressure above that of the whole gas, and the time.
void addFieldsInSI(const std::vector<Census>& blocks, const Units& units, std::int64_t step,
                   vtkImageData* fields);

}  // namespace latticegas
