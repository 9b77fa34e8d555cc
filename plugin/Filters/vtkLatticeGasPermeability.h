#pragma once

#include "vtkLatticeGasScanAlgorithm.h"

/// Measures the absolute permeability of a scan. It gives a table of results, the mean flow, and a
/// table of how the result converged.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasPermeability : public vtkLatticeGasScanAlgorithm {
 public:
  static vtkLatticeGasPermeability* New();
  vtkTypeMacro(vtkLatticeGasPermeability, vtkLatticeGasScanAlgorithm);

 protected:
  vtkLatticeGasPermeability();

  void Execute() override;
};
