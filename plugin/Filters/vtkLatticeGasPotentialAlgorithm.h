#pragma once

#include <array>
#include <functional>

#include "vtkLatticeGasScaledAlgorithm.h"

class vtkFieldData;

namespace latticegas {
class Potential;
struct DipoleCouplings;
struct Gas;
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

 protected:
  vtkLatticeGasPotentialAlgorithm();

  [[nodiscard]] bool NeedsWhole(int port) const override;

  /// Reads the second input when it is called.
  std::function<std::vector<std::array<double, 2>>()> GetTableSource();

  /// For a filter that examines a state. Warns if its tail is cut, or if it was left at the default
  /// while another made the state.
  latticegas::Potential MakePotentialToExamine(latticegas::Gas gas, vtkFieldData* state);
  /// Warns if they had to be made reciprocal.
  latticegas::DipoleCouplings MakeCouplingsToExamine(latticegas::Gas gas);
};
