#pragma once

#include "vtkLatticeGasRunAlgorithm.h"

/// Runs a state through time, and outputs only fields that are averaged inside the engine.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasInSituFields : public vtkLatticeGasRunAlgorithm {
 public:
  static vtkLatticeGasInSituFields* New();
  vtkTypeMacro(vtkLatticeGasInSituFields, vtkLatticeGasRunAlgorithm);

  vtkSetMacro(BlockSize, int);
  vtkSetMacro(AveragingSteps, int);
  vtkSetMacro(AveragingStride, int);

 protected:
  vtkLatticeGasInSituFields() = default;

  void Describe(vtkInformation* output) override;
  bool MakeFrame(vtkTypeInt64 step, const latticegas::InputState& input,
                 vtkImageData* output) override;

 private:
  int BlockSize = 8;
  int AveragingSteps = 1;
  int AveragingStride = 1;
};
