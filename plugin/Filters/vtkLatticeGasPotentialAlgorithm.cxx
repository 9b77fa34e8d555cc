#include "vtkLatticeGasPotentialAlgorithm.h"

#include "data/VtkArrays.hpp"
#include "datasets/Rules.hpp"
#include "input/InputTable.hpp"
#include "pipeline/Upstream.hpp"

namespace lg = latticegas;

namespace {

constexpr int tablePort = 1;

}  // namespace

vtkLatticeGasPotentialAlgorithm::vtkLatticeGasPotentialAlgorithm() {
  this->vtkAlgorithm::SetNumberOfInputPorts(2);
}

bool vtkLatticeGasPotentialAlgorithm::NeedsWhole(int port) const { return port == tablePort; }

lg::TableSource vtkLatticeGasPotentialAlgorithm::GetTableSource() {
  return [this] {
    return lg::rowsOfInput(this->GetOptionalInput(tablePort), lg::producerOf(this, tablePort));
  };
}

lg::Potential vtkLatticeGasPotentialAlgorithm::MakePotentialToExamine(lg::Gas gas,
                                                                      vtkFieldData* state) {
  const lg::Properties& given = this->GetProperties();
  lg::Potential potential = lg::potentialOf(given, gas, this->GetTableSource());
  this->WarnOnce(potential.tailWarning());
  const lg::DipoleCouplings couplings = lg::couplingsOf(given, lg::pointDipoles);
  lg::HeldArrays own;
  lg::writeSettings(lg::settingsOf(given, gas, potential, couplings), own);
  const bool isUntouched = lg::hasUsualPotential(given) && couplings == lg::pointDipoles;
  if (const std::string changes = lg::changesOfRule(lg::VtkArrays(state), own);
      isUntouched && !changes.empty()) {
    this->WarnOnce(lg::joined("This filter has the default potential, and not the one that made ",
                              "the state: ", changes, ". Give it the same for that run's energy."));
  }
  return potential;
}

lg::DipoleCouplings vtkLatticeGasPotentialAlgorithm::MakeCouplingsToExamine(lg::Gas gas) {
  const auto [mu, epsilon, zeta] = lg::couplingsOf(this->GetProperties(), lg::pointDipoles);
  const double mean = (mu + epsilon) / 2;
  if (gas.hasSurfactant() && std::abs(mu - epsilon) > 0) {
    this->WarnOnce(lg::joined("Couplings start with ", mu, " and ", epsilon,
                              ", which no potential energy gives. This is the ",
                              "energy for their mean, ", mean,
                              ". To choose another, make the two equal."));
  }
  return {mean, mean, zeta};
}
