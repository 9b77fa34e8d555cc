#pragma once

#include "vtkLatticeGasAlgorithm.h"

/// Averages a state over square blocks of sites.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasCoarseGrain : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasCoarseGrain* New();
  vtkTypeMacro(vtkLatticeGasCoarseGrain, vtkLatticeGasAlgorithm);

  vtkSetMacro(BlockSize, int);

 protected:
  vtkLatticeGasCoarseGrain() = default;

  void Describe(vtkInformation* output) override;
  void Execute() override;

 private:
  int BlockSize = 8;
};
