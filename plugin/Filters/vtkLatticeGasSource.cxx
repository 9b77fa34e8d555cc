#include "vtkLatticeGasSource.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>

#include <latticegas/Geometry.hpp>
#include <latticegas/InitialCondition.hpp>

#include "data/OutputState.hpp"
#include "pipeline/Properties.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasSource);

vtkLatticeGasSource::vtkLatticeGasSource()
    : vtkLatticeGasFillAlgorithm(lg::InitialCondition().oilFraction) {
  this->vtkAlgorithm::SetNumberOfInputPorts(0);
}

lg::InitialCondition vtkLatticeGasSource::MakePattern() const {
  lg::InitialCondition condition = this->MakeCondition();
  condition.pattern = lg::chosen("Pattern", this->Pattern, lg::Pattern::ShearWave);
  condition.layersAlong = lg::chosen("LayerDirection", this->LayerDirection, lg::Axis::Y);
  condition.dropletRadius = this->DropletRadius;
  condition.dropletCenter = {this->DropletCenter[0], this->DropletCenter[1]};
  condition.dropletCount = this->NumberOfDroplets;
  condition.shearSpeed = this->ShearSpeed;
  return condition;
}

lg::Geometry vtkLatticeGasSource::MakeGeometry() const {
  return {this->ChannelWalls,
          lg::chosen("Obstacles", this->Obstacles, lg::Obstacles::DiscPack),
          this->ObstacleRadius,
          {this->CylinderCenter[0], this->CylinderCenter[1]},
          this->Porosity};
}

void vtkLatticeGasSource::Describe(vtkInformation* output) {
  if (this->Size[2] != 1) {
    throw lg::Error("Size has ", this->Size[2], " planes along z, but the lattice is flat. Use 1.");
  }
  DescribeState(this->MakeInfo({this->Size[0], this->Size[1]}, this->GetAllRanks()).size, output);
}

void vtkLatticeGasSource::Execute() {
  const lg::StateInfo info = this->MakeInfo({this->Size[0], this->Size[1]}, this->GetRanks());
  lg::writeNewState(info, vtkImageData::GetData(this->GetOutputInformation(0)),
                    [&](lg::ChannelBuffers particles, std::uint8_t* solid) {
                      lg::fill(info, this->MakePattern(), particles);
                      lg::placeSolids(info, this->MakeGeometry(), solid);
                    });
}
