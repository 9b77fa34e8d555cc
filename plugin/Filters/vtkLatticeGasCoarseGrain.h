#pragma once

#include "vtkLatticeGasScaledAlgorithm.h"

/// Averages a state over squares or cubes of sites.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasCoarseGrain : public vtkLatticeGasScaledAlgorithm {
 public:
  static vtkLatticeGasCoarseGrain* New();
  vtkTypeMacro(vtkLatticeGasCoarseGrain, vtkLatticeGasScaledAlgorithm);

  vtkSetMacro(BlockSize, int);

 protected:
  vtkLatticeGasCoarseGrain() = default;

  void Describe(vtkInformation* output) override;
  void Execute() override;

 private:
  int BlockSize = 8;
};
