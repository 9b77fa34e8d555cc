#include "vtkLatticeGasPotentialAlgorithm.h"

#include <latticegas/Error.hpp>
#include <latticegas/Gas.hpp>

#include "checkpoints/Stamp.hpp"
#include "data/RuleMetadata.hpp"
#include "pipeline/Properties.hpp"
#include "pipeline/Upstream.hpp"
#include "potentials/Expression.hpp"
#include "potentials/Table.hpp"

namespace lg = latticegas;

namespace {

enum class Shape { Gaussian, NearestNeighbor, Expression, Table };

constexpr int tablePort = 1;

/// Tells tables apart by the values that count.
std::string checksumOfValues(const lg::Potential& potential) {
  const auto reach = static_cast<int>(potential.cutoff()) + 1;
  std::uint32_t checksum = 0;
  for (int a = 0; a <= reach; ++a) {
    for (int b = 0; b <= a; ++b) {
      checksum = lg::checksumOf(lg::joined(potential({a, b}), " "), checksum);
    }
  }
  return lg::joined("one with the checksum ", std::hex, checksum);
}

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
        return lg::potentialOfTable(this->GetOptionalInput(tablePort),
                                    lg::producerOf(this, tablePort), this->Cutoff);
      case Shape::Gaussian:
        break;
    }
    return lg::Potential::gaussian(this->Range, this->Cutoff);
  };
  return unscaled().times(this->Strength);
}

lg::RuleSettings vtkLatticeGasPotentialAlgorithm::SettingsOf(const lg::Potential& potential) const {
  constexpr const char* charges[] = {"Color", "Mass", "Rest particles"};
  constexpr const char* shapes[] = {"Gaussian", "Nearest neighbor", "Expression", "Table"};
  const Shape shape = lg::chosen("Potential", this->Potential, Shape::Table);
  lg::RuleSettings settings{{"Charge", charges[static_cast<int>(this->MakeCharge())]},
                            {"Potential", shapes[static_cast<int>(shape)]},
                            {"Strength", lg::spelledExactly(this->Strength)},
                            {"Cutoff", lg::spelledExactly(potential.cutoff())}};
  if (shape == Shape::Gaussian || shape == Shape::Expression) {
    settings["Range"] = lg::spelledExactly(this->Range);
  }
  if (shape == Shape::Expression) {
    settings["Expression"] = this->Expression;
  }
  if (shape == Shape::Table) {
    settings["Table"] = checksumOfValues(potential);
  }
  return settings;
}
