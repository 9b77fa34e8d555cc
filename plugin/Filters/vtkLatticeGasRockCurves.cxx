#include "vtkLatticeGasRockCurves.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLatticeGasRockCurves);
