#pragma once

#include <map>
#include <string>

#include "vtkLatticeGasScaledAlgorithm.h"

class vtkFieldData;

namespace latticegas {
class Potential;
enum class Charge;
struct DipoleCouplings;
struct Gas;
}  // namespace latticegas

/// A filter with the properties of xml/groups/Potential.xml, and a table as optional second input.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasPotentialAlgorithm
    : public vtkLatticeGasScaledAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasPotentialAlgorithm, vtkLatticeGasScaledAlgorithm);

  vtkSetMacro(Charge, int);
  vtkSetMacro(Potential, int);
  vtkSetStdStringFromCharMacro(Expression);
  vtkSetMacro(Strength, double);
  vtkSetMacro(Range, double);
  vtkSetMacro(Cutoff, double);
  vtkSetVector3Macro(Couplings, double);

 protected:
  vtkLatticeGasPotentialAlgorithm();

  [[nodiscard]] bool NeedsWhole(int port) const override;

  [[nodiscard]] latticegas::Charge MakeCharge() const;
  latticegas::Potential MakePotential(latticegas::Gas gas);
  [[nodiscard]] latticegas::DipoleCouplings MakeCouplings() const;
  /// For a filter that examines a state. Warns if its tail is cut, or if it was left at the default
  /// while another made the state.
  latticegas::Potential MakePotentialToExamine(latticegas::Gas gas, vtkFieldData* state);
  /// Warns if they had to be made reciprocal.
  latticegas::DipoleCouplings MakeCouplingsToExamine(latticegas::Gas gas);
  /// The properties that had a part in making it.
  [[nodiscard]] std::map<std::string, std::string> SettingsOf(
      latticegas::Gas gas, const latticegas::Potential& potential) const;

 private:
  int Charge = 0;
  int Potential = 0;
  std::string Expression = "-exp(-r^2/(2*Range^2))";
  double Strength = 1;
  static constexpr double defaultRange = 2;
  double Range = defaultRange;
  double Cutoff = 0;
  double Couplings[3] = {1, 1, 1};
};
