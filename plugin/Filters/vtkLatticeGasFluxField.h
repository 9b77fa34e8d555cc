#pragma once

#include "vtkLatticeGasPotentialAlgorithm.h"

namespace latticegas {
class FluxField;
}  // namespace latticegas

/// Gives the fluxes, fields and energies of the series at each site, and a table of its sums.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasFluxField : public vtkLatticeGasPotentialAlgorithm {
 public:
  static vtkLatticeGasFluxField* New();
  vtkTypeMacro(vtkLatticeGasFluxField, vtkLatticeGasPotentialAlgorithm);

  vtkSetMacro(Order, int);

 protected:
  vtkLatticeGasFluxField();

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Execute() override;

 private:
  double ComputeDeltaVn(const latticegas::FluxField& series, vtkTypeInt64 step);

  int Order = 4;
};
