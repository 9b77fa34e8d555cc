#pragma once

#include "vtkLatticeGasAlgorithm.h"

namespace latticegas {
struct Gas;
struct InitialCondition;
struct Size;
struct StateInfo;
}  // namespace latticegas

/// Makes a state at step 0, with the properties of xml/groups/Fill.xml.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasFillAlgorithm : public vtkLatticeGasAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasFillAlgorithm, vtkLatticeGasAlgorithm);

  vtkSetMacro(Fluids, int);
  vtkSetMacro(Lattice, int);
  vtkSetMacro(Density, double);
  vtkSetMacro(OilFraction, double);
  vtkSetMacro(SurfactantFraction, double);
  vtkSetVector3Macro(Velocity, double);
  vtkSetMacro(Seed, int);

 protected:
  explicit vtkLatticeGasFillAlgorithm(double oilFraction) : OilFraction(oilFraction) {}

  [[nodiscard]] latticegas::Gas MakeGas() const;
  /// Throws unless such a state is valid and fits the memory.
  [[nodiscard]] latticegas::StateInfo MakeInfo(latticegas::Gas gas, latticegas::Size size,
                                               const latticegas::Ranks& ranks) const;
  [[nodiscard]] latticegas::InitialCondition MakeCondition() const;

 private:
  int Fluids = 0;
  int Lattice = 0;
  double Density = 0.7;
  double OilFraction;
  double SurfactantFraction = 0.1;
  double Velocity[3] = {0, 0, 0};
  int Seed = 1;
};
