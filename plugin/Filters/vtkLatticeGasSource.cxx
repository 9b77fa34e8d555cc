#include "vtkLatticeGasSource.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>

#include "data/Images.hpp"
#include "datasets/Starts.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasSource);

vtkLatticeGasSource::vtkLatticeGasSource() { this->vtkAlgorithm::SetNumberOfInputPorts(0); }

void vtkLatticeGasSource::Describe(vtkInformation* output) {
  const lg::StateInfo info = lg::infoOfSource(this->GetProperties(), this->GetAllRanks());
  lg::announce(info.size, lg::Placement::of(info.gas.lattice), output);
}

void vtkLatticeGasSource::Execute() {
  vtkImageData* image = vtkImageData::GetData(this->GetOutputInformation(0));
  image->GetFieldData()->Initialize();
  lg::ImageArrays arrays(image);
  lg::setOutline(
      lg::writeSource(this->GetProperties(), this->GetRanks(), arrays.points, arrays.fields),
      image);
  lg::activateArraysOfState(image);
}
