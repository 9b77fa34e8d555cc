#include "vtkLatticeGasFillAlgorithm.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <latticegas/InitialCondition.hpp>

#include "data/OutputState.hpp"
#include "pipeline/Properties.hpp"

namespace lg = latticegas;

lg::StateInfo vtkLatticeGasFillAlgorithm::MakeInfo(lg::Size size, const lg::Ranks& ranks) const {
  lg::StateInfo info{
      lg::chosenGas(this->Lattice, this->Fluids), size, this->Seed, 0, {}, {}, ranks};
  lg::validate(info);
  lg::validate(info.boundaries, info.gas, size);
  lg::requireMemoryForImage(info);
  return info;
}

lg::InitialCondition vtkLatticeGasFillAlgorithm::MakeCondition() const {
  lg::InitialCondition condition;
  condition.density = this->Density;
  condition.oilFraction = this->OilFraction;
  condition.velocity = lg::inPlane("Velocity", this->Velocity);
  return condition;
}

void vtkLatticeGasFillAlgorithm::DescribeState(lg::Size size, vtkInformation* output) {
  output->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), 0, size.columns - 1, 0,
              size.rows - 1, 0, 0);
  output->Set(vtkDataObject::ORIGIN(), 0, 0, 0);
  output->Set(vtkDataObject::SPACING(), 1, lg::rowHeight, 1);
  output->Remove(vtkDataObject::DIRECTION());
}
