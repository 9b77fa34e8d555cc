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

lg::StateInfo vtkLatticeGasSource::MakeInfoFor(const lg::Ranks& ranks) const {
  return this->MakeInfo(this->MakeGas(), {this->Size[0], this->Size[1], this->Size[2]}, ranks);
}

void vtkLatticeGasSource::Describe(vtkInformation* output) {
  const lg::StateInfo info = this->MakeInfoFor(this->GetAllRanks());
  lg::Placement::of(info.gas.lattice).announce(info.size, output);
}

void vtkLatticeGasSource::Execute() {
  const lg::StateInfo info = this->MakeInfoFor(this->GetRanks());
  lg::writeNewState(info, lg::Placement::of(info.gas.lattice),
                    vtkImageData::GetData(this->GetOutputInformation(0)),
                    [&](lg::ChannelBuffers particles, std::uint8_t* solid) {
                      lg::placeSolids(info, this->MakeGeometry(), solid);
                      lg::fillPores(info, this->MakePattern(), false, solid, particles);
                    });
}
