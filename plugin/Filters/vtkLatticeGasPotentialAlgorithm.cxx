#include "vtkLatticeGasPotentialAlgorithm.h"

#include <latticegas/Gas.hpp>

#include "pipeline/Properties.hpp"
#include "potentials/Expression.hpp"
#include "potentials/Table.hpp"

namespace lg = latticegas;

namespace {

enum class Shape { Gaussian, NearestNeighbor, Expression, Table };

constexpr int tablePort = 1;

}  // namespace

vtkLatticeGasPotentialAlgorithm::vtkLatticeGasPotentialAlgorithm() {
  this->vtkAlgorithm::SetNumberOfInputPorts(2);
}

bool vtkLatticeGasPotentialAlgorithm::NeedsWhole(int port) const { return port == tablePort; }

lg::Charge vtkLatticeGasPotentialAlgorithm::MakeCharge() const {
  return lg::chosen("Charge", this->Charge, lg::Charge::RestParticles);
}

lg::Potential vtkLatticeGasPotentialAlgorithm::MakePotential() {
  const auto unscaled = [this] {
    switch (lg::chosen("Potential", this->Potential, Shape::Table)) {
      case Shape::NearestNeighbor:
        return lg::Potential::nearestNeighbor();
      case Shape::Expression:
        return lg::potentialOfExpression(this->Expression, this->Range, this->Cutoff);
      case Shape::Table:
        return lg::potentialOfTable(this->GetOptionalInput(tablePort), this->Cutoff);
      case Shape::Gaussian:
        break;
    }
    return lg::Potential::gaussian(this->Range, this->Cutoff);
  };
  return unscaled().times(this->Strength);
}
