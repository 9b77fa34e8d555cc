#pragma once

#include <latticegas/State.hpp>

class vtkFieldData;
class vtkImageData;

namespace latticegas {

/// Raise it when older releases would misread a state, and keep reading the older versions. A state
/// is written in the oldest that holds it: 1 for a flat one, 2 for a volume, 3 with surfactant.
constexpr int newestFormatVersion = 3;

inline Size sizeOfExtent(const int extent[6]) {
  return {extent[1] - extent[0] + 1, extent[3] - extent[2] + 1, extent[5] - extent[4] + 1};
}

/// What the shape and the field data of an image say about its state. Throws if they do not.
StateInfo readMetadata(vtkImageData* image);

/// Replaces the field data of an image.
void writeMetadata(const StateInfo& info, vtkImageData* image);

void writeBoundaries(const Boundaries& boundaries, Gas gas, vtkFieldData* data);

}  // namespace latticegas
