#pragma once

#include <latticegas/FluxField.hpp>
#include <string>

class vtkFieldData;

namespace latticegas {

/// Ranks 1 and 2 are ParaView's vectors and symmetric tensors, with zeros for z.
constexpr int componentCount(int rank) { return rank == 1 || rank == 2 ? 3 * rank : rank + 1; }

/// Components of higher ranks are named XXX, XXY and so on.
void addTensors(vtkFieldData* data, const std::string& name, const TensorField& tensors);

}  // namespace latticegas
