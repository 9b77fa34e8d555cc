#include "vtkLatticeGasStep.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLatticeGasStep);

bool vtkLatticeGasStep::MakeFrame(vtkTypeInt64 step, const latticegas::InputState& input,
                                  vtkImageData* output) {
  if (!this->RunTo(step, input, Route::Shortest, 0, 1)) {
    return false;
  }
  this->WritePresentState(input, output);
  return true;
}
