#pragma once

#include "vtkLatticeGasCurvesAlgorithm.h"

/// Drives water and oil through a scan together, until their flows are steady.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasRelativePermeability
    : public vtkLatticeGasCurvesAlgorithm {
 public:
  static vtkLatticeGasRelativePermeability* New();
  vtkTypeMacro(vtkLatticeGasRelativePermeability, vtkLatticeGasCurvesAlgorithm);

  latticegasSetList(Saturations, Saturation);
  latticegasSetNumber(DrivingAcceleration);
  latticegasSetNumber(Wetting);
  latticegasSetNumber(WallCharge);

 protected:
  vtkLatticeGasRelativePermeability() : vtkLatticeGasCurvesAlgorithm("RelativePermeability") {}
};
