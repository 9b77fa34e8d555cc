#pragma once

#include <map>
#include <string>

#include "vtkLatticeGasScaledAlgorithm.h"

namespace latticegas {
class Potential;
enum class Charge;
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

 protected:
  vtkLatticeGasPotentialAlgorithm();

  [[nodiscard]] bool NeedsWhole(int port) const override;

  [[nodiscard]] latticegas::Charge MakeCharge() const;
  latticegas::Potential MakePotential();
  /// The properties that had a part in making it.
  [[nodiscard]] std::map<std::string, std::string> SettingsOf(
      const latticegas::Potential& potential) const;

 private:
  int Charge = 0;
  int Potential = 0;
  std::string Expression = "-exp(-r^2/(2*Range^2))";
  double Strength = 1;
  double Range = 2;
  double Cutoff = 0;
};
