#pragma once

#include <array>
#include <functional>

#include "vtkLatticeGasScaledAlgorithm.h"

class vtkFieldData;

namespace latticegas {
struct ExaminedEnergy;
struct Gas;
struct GivenSettings;
}  // namespace latticegas

/// A filter with the properties of xml/groups/Potential.xml, and a table as optional second input.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasPotentialAlgorithm
    : public vtkLatticeGasScaledAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasPotentialAlgorithm, vtkLatticeGasScaledAlgorithm);

  latticegasSetNumber(Charge);
  latticegasSetNumber(Potential);
  latticegasSetText(Expression);
  latticegasSetNumber(Strength);
  latticegasSetNumber(Range);
  latticegasSetNumber(Cutoff);
  latticegasSetTriple(Couplings);
  latticegasSetNumber(UsePotentialOfRun);

  void AddTableRow(double distance, double energy) {
    this->AddNumber("TableRows", distance);
    this->AddNumber("TableRows", energy);
  }
  void ClearTableRows() { this->SetNumbers("TableRows", {}); }

  /// Whether the last change came from ParaView's panel. This affects only the warnings.
  void SetEditedInPanel(int value) { this->EditedInPanel = value != 0; }

 protected:
  vtkLatticeGasPotentialAlgorithm();

  [[nodiscard]] bool NeedsWhole(int port) const override;

  /// The returned function reads the second input, or the property TableRows if none is connected.
  std::function<std::vector<std::array<double, 2>>()> GetTableSource();

  latticegas::GivenSettings GetGivenSettings();

  /// Chooses the potential for a filter that examines a state with this field data, and gives any
  /// warnings about that choice.
  latticegas::ExaminedEnergy MakeEnergyToExamine(latticegas::Gas gas, vtkFieldData* state);

 private:
  bool EditedInPanel = false;
};
