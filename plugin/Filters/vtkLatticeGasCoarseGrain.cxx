#include "vtkLatticeGasCoarseGrain.h"

#include <vtkObjectFactory.h>

#include "data/FieldsImage.hpp"
#include "data/InputState.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasCoarseGrain);

void vtkLatticeGasCoarseGrain::Describe(vtkInformation* output) {
  lg::describeBlocks(this->GetInputInformation(0, 0), this->BlockSize, output);
}

void vtkLatticeGasCoarseGrain::Execute() {
  const lg::InputState input(this->GetInputDataObject(0, 0));
  lg::writeFields(input.image(), this->BlockSize, lg::coarseGrain(input.view(), this->BlockSize),
                  vtkImageData::GetData(this->GetOutputInformation(0)));
}
