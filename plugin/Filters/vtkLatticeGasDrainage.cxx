#include "vtkLatticeGasDrainage.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLatticeGasDrainage);
