#pragma once

#include "vtkLatticeGasCurvesAlgorithm.h"

/// Drains a scan between two porous plates.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasDrainage : public vtkLatticeGasCurvesAlgorithm {
 public:
  static vtkLatticeGasDrainage* New();
  vtkTypeMacro(vtkLatticeGasDrainage, vtkLatticeGasCurvesAlgorithm);

 protected:
  vtkLatticeGasDrainage() : vtkLatticeGasCurvesAlgorithm("Drainage") {}
};
