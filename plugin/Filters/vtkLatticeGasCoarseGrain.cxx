#include "vtkLatticeGasCoarseGrain.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>

#include "data/FieldsImage.hpp"
#include "data/InputState.hpp"
#include "data/RuleMetadata.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasCoarseGrain);

void vtkLatticeGasCoarseGrain::Describe(vtkInformation* output) {
  lg::describeBlocks(this->GetInputInformation(0, 0), this->BlockSize, output);
}

void vtkLatticeGasCoarseGrain::Execute() {
  const lg::InputState input(this, this->GetRanks());
  const lg::StateInfo& info = input.view().info;
  this->CheckScales();
  lg::requireMemoryForFields(info, this->BlockSize);
  lg::Blocks blocks{info, this->BlockSize, lg::sumBlocks(input.view(), this->BlockSize)};
  vtkImageData* fields = vtkImageData::GetData(this->GetOutputInformation(0));
  fields->GetFieldData()->ShallowCopy(input.outline()->GetFieldData());
  const lg::RuleKind kind = lg::readRule(fields->GetFieldData()).kind;
  const auto units = this->MakeUnits({info.gas.lattice, kind, blocks.sums.whole});
  lg::writeFields(input.outline(), std::move(blocks), units, fields);
}
