#pragma once

#include <latticegas/Moments.hpp>
#include <latticegas/Transport.hpp>
#include <optional>

class vtkImageData;
class vtkInformation;

namespace latticegas {

/// Announces the blocks of the state that `input` announces.
void describeBlocks(vtkInformation* input, int blockSize, vtkInformation* output);

/// A rank's own blocks, summed over one state or more.
struct Blocks {
  StateInfo info;  ///< Of the last state.
  int blockSize;
  BlockMoments sums;
};

/// Throws unless there is room for the sums and for their image.
void requireMemoryForFields(const StateInfo& info, int blockSize);
/// Whether there is ample room for so many sets of sums.
bool hasMemoryForSums(const StateInfo& info, int blockSize, std::size_t sets);

/// Makes `fields`, which has the state's field data, an image with a point at the centre of each
/// own block. `state` has the shape of the whole lattice. With units it also gets the velocity, the
/// pressure above that of the whole gas, and the time in SI.
void writeFields(vtkImageData* state, Blocks own, const std::optional<Units>& units,
                 vtkImageData* fields);

}  // namespace latticegas
