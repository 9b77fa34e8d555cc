#pragma once

#include <latticegas/Potential.hpp>

class vtkAlgorithm;
class vtkDataObject;

namespace latticegas {

/// The potential of a table with the columns r and phi, or with any two in that order.
Potential potentialOfTable(vtkDataObject* data, vtkAlgorithm* producer, double cutoff,
                           int dimensions);

}  // namespace latticegas
