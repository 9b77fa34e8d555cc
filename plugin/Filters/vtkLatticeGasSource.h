#pragma once

#include "vtkLatticeGasFillAlgorithm.h"

namespace latticegas {
struct Geometry;
}  // namespace latticegas

/// Makes a state from a pattern and simple solids. xml/LatticeGasSource.xml describes the
/// properties.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasSource : public vtkLatticeGasFillAlgorithm {
 public:
  static vtkLatticeGasSource* New();
  vtkTypeMacro(vtkLatticeGasSource, vtkLatticeGasFillAlgorithm);

  vtkSetVector3Macro(Size, int);
  vtkSetMacro(Pattern, int);
  vtkSetMacro(LayerDirection, int);
  vtkSetMacro(DropletRadius, double);
  vtkSetVector2Macro(DropletCenter, double);
  vtkSetMacro(NumberOfDroplets, int);
  vtkSetMacro(ShearSpeed, double);
  vtkSetMacro(ChannelWalls, bool);
  vtkSetMacro(Obstacles, int);
  vtkSetMacro(ObstacleRadius, double);
  vtkSetVector2Macro(CylinderCenter, double);
  vtkSetMacro(Porosity, double);

 protected:
  vtkLatticeGasSource();

  void Describe(vtkInformation* output) override;
  void Execute() override;

 private:
  [[nodiscard]] latticegas::StateInfo MakeInfoFor(const latticegas::Ranks& ranks) const;
  [[nodiscard]] latticegas::InitialCondition MakePattern() const;
  [[nodiscard]] latticegas::Geometry MakeGeometry() const;

  int Size[3] = {256, 256, 1};
  int Pattern = 0;
  int LayerDirection = 0;
  double DropletRadius = 0;
  double DropletCenter[2] = {0.5, 0.5};
  int NumberOfDroplets = 12;
  double ShearSpeed = 0.1;
  bool ChannelWalls = false;
  int Obstacles = 0;
  double ObstacleRadius = 0;
  double CylinderCenter[2] = {0.25, 0.5};
  double Porosity = 0.7;
};
