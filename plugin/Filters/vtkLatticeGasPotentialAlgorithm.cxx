#include "vtkLatticeGasPotentialAlgorithm.h"

#include "data/VtkArrays.hpp"
#include "datasets/ExaminedEnergy.hpp"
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
    const lg::Properties::Numbers typed = this->GetProperties().list("TableRows");
    if (!typed.empty() && this->GetNumberOfInputConnections(tablePort) == 0) {
      lg::PotentialRows rows;
      for (std::size_t index = 0; index + 1 < typed.size(); index += 2) {
        rows.push_back({typed[index], typed[index + 1]});
      }
      return rows;
    }
    return lg::rowsOfInput(this->GetOptionalInput(tablePort), lg::producerOf(this, tablePort));
  };
}

lg::GivenSettings vtkLatticeGasPotentialAlgorithm::GetGivenSettings() {
  return {this->GetProperties(), this->GetNumberOfInputConnections(tablePort) > 0,
          this->EditedInPanel};
}

lg::ExaminedEnergy vtkLatticeGasPotentialAlgorithm::MakeEnergyToExamine(lg::Gas gas,
                                                                        vtkFieldData* state) {
  lg::ExaminedEnergy energy = lg::ExaminedEnergy::of(
      this->GetGivenSettings(), this->GetTableSource(), gas, lg::VtkArrays(state));
  this->WarnOnce(energy.warnings);
  return energy;
}
