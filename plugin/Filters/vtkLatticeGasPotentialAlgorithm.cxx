#include "vtkLatticeGasPotentialAlgorithm.h"

#include <vtkFieldData.h>
#include <vtkNew.h>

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
  for (int squared = 0; potential.dimensions() == 3 && squared <= potential.squaredReach();
       ++squared) {
    checksum = lg::checksumOf(lg::joined(potential.derivativeAt(0, squared), " "), checksum);
  }
  for (int a = 0; potential.dimensions() == 2 && a <= reach; ++a) {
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

lg::Potential vtkLatticeGasPotentialAlgorithm::MakePotential(lg::Gas gas) {
  const int dimensions = lg::traitsOf(gas.lattice).dimensions;
  const auto unscaled = [&] {
    switch (lg::chosen("Potential", this->Potential, Shape::Table)) {
      case Shape::NearestNeighbor:
        return lg::Potential::nearestNeighbor(dimensions);
      case Shape::Expression:
        return lg::potentialOfExpression(this->Expression, this->Range, this->Cutoff, dimensions);
      case Shape::Table:
        return lg::potentialOfTable(this->GetOptionalInput(tablePort),
                                    lg::producerOf(this, tablePort), this->Cutoff, dimensions);
      case Shape::Gaussian:
        break;
    }
    return lg::Potential::gaussian(this->Range, this->Cutoff, dimensions);
  };
  return unscaled().times(this->Strength);
}

lg::Potential vtkLatticeGasPotentialAlgorithm::MakePotentialToExamine(lg::Gas gas,
                                                                      vtkFieldData* state) {
  lg::Potential potential = this->MakePotential(gas);
  this->WarnOnce(potential.tailWarning());
  const vtkNew<vtkFieldData> own;
  lg::writeSettings(this->SettingsOf(gas, potential), own);
  const bool isUntouched = this->Charge == 0 && this->Potential == 0 && this->Strength == 1 &&
                           this->Range == defaultRange && this->Cutoff == 0 &&
                           this->MakeCouplings() == lg::pointDipoles;
  if (const std::string changes = lg::changesOfRule(state, own); isUntouched && !changes.empty()) {
    this->WarnOnce(lg::joined("This filter has the default potential, and not the one that made ",
                              "the state: ", changes, ". Give it the same for that run's energy."));
  }
  return potential;
}

lg::DipoleCouplings vtkLatticeGasPotentialAlgorithm::MakeCouplings() const {
  return {this->Couplings[0], this->Couplings[1], this->Couplings[2]};
}

lg::DipoleCouplings vtkLatticeGasPotentialAlgorithm::MakeCouplingsToExamine(lg::Gas gas) {
  const auto [mu, epsilon, zeta] = this->MakeCouplings();
  const double mean = (mu + epsilon) / 2;
  if (gas.hasSurfactant() && std::abs(mu - epsilon) > 0) {
    this->WarnOnce(lg::joined("Couplings start with ", mu, " and ", epsilon,
                              ", which no potential energy gives. This is the ",
                              "energy for their mean, ", mean,
                              ". To choose another, make the two equal."));
  }
  return {mean, mean, zeta};
}

lg::RuleSettings vtkLatticeGasPotentialAlgorithm::SettingsOf(lg::Gas gas,
                                                             const lg::Potential& potential) const {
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
  if (gas.hasSurfactant()) {
    settings["Couplings"] = lg::spelledExactly(lg::vectorOf(this->Couplings));
  }
  return settings;
}
