#pragma once

#include "datasets/potentials/Table.hpp"

class vtkAlgorithm;
class vtkDataObject;

namespace latticegas {

/// The rows of the input Table. `data` may be null, and `producer` is the algorithm that made it.
PotentialRows rowsOfInput(vtkDataObject* data, vtkAlgorithm* producer);

}  // namespace latticegas
