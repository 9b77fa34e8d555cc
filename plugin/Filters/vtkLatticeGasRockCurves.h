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

  /// A line such as "Tension: 0.03" for each setting that is needed to repeat the run.
  std::vector<std::string> DescribeSettings();

 protected:
  vtkLatticeGasRockCurves() : vtkLatticeGasCurvesAlgorithm("RockCurves") {}
};
