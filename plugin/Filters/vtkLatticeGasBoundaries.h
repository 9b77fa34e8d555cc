#pragma once

#include "vtkLatticeGasAlgorithm.h"

namespace latticegas {
struct Side;
}  // namespace latticegas

/// Sets the boundary conditions of a state, and the charges (wettability) of its walls.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasBoundaries : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasBoundaries* New();
  vtkTypeMacro(vtkLatticeGasBoundaries, vtkLatticeGasAlgorithm);

  vtkSetMacro(Left, int);
  vtkSetMacro(Right, int);
  vtkSetMacro(Bottom, int);
  vtkSetMacro(Top, int);
  vtkSetMacro(Back, int);
  vtkSetMacro(Front, int);
  vtkSetMacro(LeftSpeed, double);
  vtkSetMacro(RightSpeed, double);
  vtkSetMacro(BottomSpeed, double);
  vtkSetMacro(TopSpeed, double);
  vtkSetMacro(BackSpeed, double);
  vtkSetMacro(FrontSpeed, double);
  vtkSetMacro(InletDensity, double);
  vtkSetVector3Macro(InletVelocity, double);
  vtkSetMacro(InletOilFraction, double);
  vtkSetMacro(InletSurfactantFraction, double);
  vtkSetMacro(OutletDensity, double);
  vtkSetMacro(WaterPlateDensity, double);
  vtkSetMacro(OilPlateDensity, double);
  vtkSetVector4Macro(SideCharges, double);
  vtkSetVector2Macro(BackAndFrontCharges, double);
  latticegasSetList(WallCharges, WallCharge);

 protected:
  vtkLatticeGasBoundaries() = default;

  void Execute() override;

 private:
  [[nodiscard]] latticegas::Side MakeSide(int index, double meanDensity) const;

  int Left = 0;
  int Right = 0;
  int Bottom = 0;
  int Top = 0;
  int Back = 0;
  int Front = 0;
  double LeftSpeed = 0.1;
  double RightSpeed = 0.1;
  double BottomSpeed = 0.1;
  double TopSpeed = 0.1;
  double BackSpeed = 0.1;
  double FrontSpeed = 0.1;
  double InletDensity = 0;
  double InletVelocity[3] = {0.05, 0, 0};
  double InletOilFraction = 0;
  double InletSurfactantFraction = 0;
  double OutletDensity = 0;
  double WaterPlateDensity = 0;
  double OilPlateDensity = 0;
  double SideCharges[4] = {};
  double BackAndFrontCharges[2] = {};
};
