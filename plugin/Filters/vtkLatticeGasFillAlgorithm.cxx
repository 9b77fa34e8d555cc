#include "vtkLatticeGasFillAlgorithm.h"

#include <latticegas/InitialCondition.hpp>

#include "data/OutputState.hpp"
#include "pipeline/Properties.hpp"

namespace lg = latticegas;

lg::Gas vtkLatticeGasFillAlgorithm::MakeGas() const {
  return lg::chosenGas(this->Lattice, this->Fluids);
}

lg::StateInfo vtkLatticeGasFillAlgorithm::MakeInfo(lg::Gas gas, lg::Size size,
                                                   const lg::Ranks& ranks) const {
  lg::StateInfo info{gas, size, this->Seed, 0, {}, {}, ranks};
  lg::validate(info);
  lg::validate(info.boundaries, info.gas, size);
  lg::requireMemoryForImage(info);
  return info;
}

lg::InitialCondition vtkLatticeGasFillAlgorithm::MakeCondition() const {
  lg::InitialCondition condition;
  condition.density = this->Density;
  condition.oilFraction = this->OilFraction;
  condition.surfactantFraction = this->SurfactantFraction;
  condition.velocity = lg::vectorOf(this->Velocity);
  return condition;
}
