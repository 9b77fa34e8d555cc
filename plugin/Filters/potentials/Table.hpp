#pragma once

#include <latticegas/Potential.hpp>

class vtkDataObject;

namespace latticegas {

/// The potential of a table with the columns r and phi, or with any two in that order.
Potential potentialOfTable(vtkDataObject* data, double cutoff);

}  // namespace latticegas
