#include "vtkLatticeGasSource.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnsignedCharArray.h>

#include <latticegas/InitialCondition.hpp>

#include "data/Arrays.hpp"
#include "data/OutputState.hpp"
#include "pipeline/Properties.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasSource);

vtkLatticeGasSource::vtkLatticeGasSource() { this->vtkAlgorithm::SetNumberOfInputPorts(0); }

lg::StateInfo vtkLatticeGasSource::MakeInfo() const {
  if (this->Size[2] != 1) {
    throw lg::Error("Size has ", this->Size[2], " planes along z, but the lattice is flat. Use 1.");
  }
  const lg::StateInfo info{
      lg::chosenGas(this->Lattice, this->Fluids), {this->Size[0], this->Size[1]}, this->Seed};
  lg::validate(info);
  lg::requirePeriodic(info.size);
  return info;
}

lg::InitialCondition vtkLatticeGasSource::MakeCondition() const {
  lg::InitialCondition condition;
  condition.pattern = lg::chosen("Pattern", this->Pattern, lg::Pattern::ShearWave);
  condition.density = this->Density;
  condition.oilFraction = this->OilFraction;
  condition.velocity = lg::inPlane("Velocity", this->Velocity);
  condition.layersAlong = lg::chosen("LayerDirection", this->LayerDirection, lg::Axis::Y);
  condition.dropletRadius = this->DropletRadius;
  condition.dropletCount = this->NumberOfDroplets;
  condition.shearSpeed = this->ShearSpeed;
  return condition;
}

void vtkLatticeGasSource::Describe(vtkInformation* output) {
  const lg::StateInfo info = this->MakeInfo();
  lg::requireMemoryForImage(info);
  output->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), 0, info.size.columns - 1, 0,
              info.size.rows - 1, 0, 0);
  output->Set(vtkDataObject::ORIGIN(), 0, 0, 0);
  output->Set(vtkDataObject::SPACING(), 1, lg::rowHeight, 1);
}

void vtkLatticeGasSource::Execute() {
  const lg::StateInfo info = this->MakeInfo();
  const lg::InitialCondition condition = this->MakeCondition();
  vtkImageData* image = vtkImageData::GetData(this->GetOutputInformation(0));
  image->SetDimensions(this->Size);
  image->SetSpacing(1, lg::rowHeight, 1);
  lg::writeState(info, image,
                 [&](lg::ChannelBuffers particles) { lg::fill(info, condition, particles); });
  lg::addArray<vtkUnsignedCharArray>(image->GetPointData(), lg::arrays::solid,
                                     image->GetNumberOfPoints())
      ->FillValue(0);
}
