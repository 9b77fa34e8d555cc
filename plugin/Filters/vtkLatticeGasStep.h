#pragma once

#include "vtkLatticeGasRunAlgorithm.h"

/// Offers the future of a state as pipeline time.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasStep : public vtkLatticeGasRunAlgorithm {
 public:
  static vtkLatticeGasStep* New();
  vtkTypeMacro(vtkLatticeGasStep, vtkLatticeGasRunAlgorithm);

 protected:
  vtkLatticeGasStep() = default;

  bool MakeFrame(vtkTypeInt64 step, const latticegas::InputState& input,
                 vtkImageData* output) override;
};
