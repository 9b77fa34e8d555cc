#pragma once

#include "vtkLatticeGasScanAlgorithm.h"

/// A filter that measures curves of two fluids. It gives their table, and the fluids at the row
/// whose number is the time. A run that is aborted, or that reaches its time limit, gives the rows
/// that it has finished.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasCurvesAlgorithm : public vtkLatticeGasScanAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasCurvesAlgorithm, vtkLatticeGasScanAlgorithm);

  latticegasSetNumber(ContactAngle);

  // Properties of the filters that measure a capillary pressure.
  latticegasSetNumber(Tension);
  latticegasSetList(Radii, Radius);
  latticegasSetNumber(Imbibition);

  // Properties of the two viscous experiments, Drainage and RelativePermeability.
  latticegasSetNumber(Density);
  latticegasSetNumber(TensionFactor);
  latticegasSetNumber(ViscosityRatio);
  latticegasSetNumber(Effort);

 protected:
  explicit vtkLatticeGasCurvesAlgorithm(const char* name);

  void Describe(vtkInformation* output) override;
  void Ask(vtkInformation* input) override;
  void Execute() override;

 private:
  void AnnounceTimes();

  vtkIdType Rows = 0;
};
