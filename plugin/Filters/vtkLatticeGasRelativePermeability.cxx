#include "vtkLatticeGasRelativePermeability.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLatticeGasRelativePermeability);
