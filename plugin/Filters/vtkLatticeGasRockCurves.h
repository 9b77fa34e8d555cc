#pragma once

#include "vtkLatticeGasCurvesAlgorithm.h"

/// Measures the capillary pressure and the relative permeabilities of a scan, in one run.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasRockCurves : public vtkLatticeGasCurvesAlgorithm {
 public:
  static vtkLatticeGasRockCurves* New();
  vtkTypeMacro(vtkLatticeGasRockCurves, vtkLatticeGasCurvesAlgorithm);

  latticegasSetNumber(Method);
  latticegasSetList(Pressures, Pressure);
  latticegasSetNumber(Permeabilities);
  latticegasSetNumber(Margin);

 protected:
  vtkLatticeGasRockCurves() : vtkLatticeGasCurvesAlgorithm("RockCurves") {}
};
