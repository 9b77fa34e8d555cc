#pragma once

#include "vtkLatticeGasRunAlgorithm.h"

/// Runs a state through time, with the step number as the pipeline's time.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasStep : public vtkLatticeGasRunAlgorithm {
 public:
  static vtkLatticeGasStep* New();
  vtkTypeMacro(vtkLatticeGasStep, vtkLatticeGasRunAlgorithm);

 protected:
  vtkLatticeGasStep() = default;

  bool MakeFrame(vtkTypeInt64 step, const latticegas::InputState& input,
                 vtkImageData* output) override;
};
