#include "vtkLatticeGasCoarseGrain.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>

#include "data/Images.hpp"
#include "datasets/Fields.hpp"
#include "datasets/RuleMetadata.hpp"
#include "input/InputState.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasCoarseGrain);

void vtkLatticeGasCoarseGrain::Describe(vtkInformation* output) {
  lg::announceBlocks(this->GetInputInformation(0, 0), this->BlockSize, output);
}

void vtkLatticeGasCoarseGrain::Execute() {
  const lg::InputState input(this, this->GetRanks());
  const lg::StateInfo& info = input.view().info;
  this->CheckScales();
  lg::requireMemoryForFields(info, this->BlockSize);
  lg::Blocks blocks{info, this->BlockSize, lg::sumBlocks(input.view(), this->BlockSize)};
  vtkImageData* fields = vtkImageData::GetData(this->GetOutputInformation(0));
  fields->GetFieldData()->ShallowCopy(input.outline()->GetFieldData());
  lg::ImageArrays arrays(fields);
  const lg::RuleKind kind = lg::readRule(arrays.fields).kind;
  const auto units = this->MakeUnits({info.gas.lattice, kind, blocks.sums.whole});
  lg::setOutline(
      lg::writeFields(input.wholeOutline(), std::move(blocks), units, arrays.points, arrays.fields),
      fields);
  lg::activateArraysOfFields(info.gas, fields);
}
