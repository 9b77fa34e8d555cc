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
  const lg::InputState input(this);
  const std::optional<lg::Units> units = this->MakeUnits(input);
  vtkImageData* fields = vtkImageData::GetData(this->GetOutputInformation(0));
  const std::vector<lg::Census> blocks = lg::coarseGrain(input.view(), this->BlockSize);
  lg::writeFields(input.image(), this->BlockSize, blocks, fields);
  if (units) {
    lg::addFieldsInSI(blocks, *units, input.view().info.step, fields);
  }
}
