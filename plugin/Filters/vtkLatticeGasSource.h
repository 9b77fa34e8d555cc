#pragma once

#include "vtkLatticeGasAlgorithm.h"

namespace latticegas {
struct InitialCondition;
struct StateInfo;
}  // namespace latticegas

/// Makes a lattice state at step 0. xml/LatticeGasSource.xml describes the properties.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasSource : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasSource* New();
  vtkTypeMacro(vtkLatticeGasSource, vtkLatticeGasAlgorithm);

  vtkSetVector3Macro(Size, int);
  vtkSetMacro(Fluids, int);
  vtkSetMacro(Lattice, int);
  vtkSetMacro(Density, double);
  vtkSetMacro(OilFraction, double);
  vtkSetVector3Macro(Velocity, double);
  vtkSetMacro(Seed, int);
  vtkSetMacro(Pattern, int);
  vtkSetMacro(LayerDirection, int);
  vtkSetMacro(DropletRadius, double);
  vtkSetMacro(NumberOfDroplets, int);
  vtkSetMacro(ShearSpeed, double);

 protected:
  vtkLatticeGasSource();

  void Describe(vtkInformation* output) override;
  void Execute() override;

 private:
  [[nodiscard]] latticegas::StateInfo MakeInfo() const;
  [[nodiscard]] latticegas::InitialCondition MakeCondition() const;

  int Size[3] = {256, 256, 1};
  int Fluids = 0;
  int Lattice = 0;
  double Density = 0.7;
  double OilFraction = 0.5;
  double Velocity[3] = {0, 0, 0};
  int Seed = 1;
  int Pattern = 0;
  int LayerDirection = 0;
  double DropletRadius = 0;
  int NumberOfDroplets = 12;
  double ShearSpeed = 0.1;
};
