#include "vtkLatticeGasPermeability.h"

#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include "data/VtkArrays.hpp"
#include "datasets/measurements/Measurement.hpp"

vtkStandardNewMacro(vtkLatticeGasPermeability);

vtkLatticeGasPermeability::vtkLatticeGasPermeability()
    : vtkLatticeGasScanAlgorithm("Permeability") {
  this->vtkAlgorithm::SetNumberOfOutputPorts(3);
}

void vtkLatticeGasPermeability::Execute() {
  const latticegas::Measurement& measurement = this->Measure();
  if (this->GetWasAbortedByHand()) {
    // The user sees the estimate so far, with a note. A script gets nothing, and asks again.
    this->KeepPartialResult();
  } else if (this->GetAbortOutput()) {
    this->Forget();
    return;
  }
  this->WriteTable(measurement);
  this->WriteImage(measurement, 0);
  vtkTable* convergence = vtkTable::GetData(this->GetOutputInformation(2));
  convergence->GetFieldData()->Initialize();
  latticegas::VtkArrays readings(convergence->GetRowData());
  measurement.writeConvergence(readings);
}
