#pragma once

#include "datasets/potentials/Table.hpp"

class vtkAlgorithm;
class vtkDataObject;

namespace latticegas {

/// Of the input Table, which may be null, and the algorithm that made it.
PotentialRows rowsOfInput(vtkDataObject* data, vtkAlgorithm* producer);

}  // namespace latticegas
