#include "vtkLatticeGasGather.h"

#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>

#include "parallel/InputPieces.hpp"

vtkStandardNewMacro(vtkLatticeGasGather);

int vtkLatticeGasGather::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkMultiBlockDataSet");
  return 1;
}

void vtkLatticeGasGather::Execute() {
  vtkDataObject* input = this->GetInputDataObject(0, 0);
  const latticegas::Ranks ranks = this->GetRanks();
  vtkImageData* piece = vtkImageData::SafeDownCast(input);
  vtkMultiBlockDataSet* output = vtkMultiBlockDataSet::GetData(this->GetOutputInformation(0));
  if (ranks.any(ranks.rank() == 0 && piece != nullptr)) {
    output->SetBlock(0, latticegas::wholeOf(ranks, piece));
  } else {
    output->SetBlock(0, latticegas::sharedCopyOf(ranks, ranks.rank() == 0 ? input : nullptr));
  }
}
