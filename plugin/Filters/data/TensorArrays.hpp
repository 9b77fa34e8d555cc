#pragma once

#include <latticegas/FluxField.hpp>
#include <string>

class vtkFieldData;

namespace latticegas {

/// Ranks 1 and 2 are ParaView's vectors and symmetric tensors, in a plane with zeros for z.
int componentCount(int dimensions, int rank);

/// Components of higher ranks are named XXX, XXY and so on.
void addTensors(vtkFieldData* data, const std::string& name, int dimensions, int rank,
                const TensorField& tensors);

}  // namespace latticegas
