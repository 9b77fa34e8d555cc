#pragma once

#include <vtkSmartPointer.h>

#include <array>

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

 private:
  void Measure();

  /// A view that asks for ghost cells, say, must not repeat minutes of work.
  std::array<vtkSmartPointer<vtkDataObject>, 3> Results;
  vtkTimeStamp ResultsTime;
};
