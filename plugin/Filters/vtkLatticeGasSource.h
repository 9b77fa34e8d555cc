#pragma once

#include "vtkLatticeGasFillAlgorithm.h"

/// Makes a state from a pattern and simple solids. xml/LatticeGasSource.xml describes the
/// properties.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasSource : public vtkLatticeGasFillAlgorithm {
 public:
  static vtkLatticeGasSource* New();
  vtkTypeMacro(vtkLatticeGasSource, vtkLatticeGasFillAlgorithm);

  latticegasSetTriple(Size);
  latticegasSetNumber(Pattern);
  latticegasSetNumber(LayerDirection);
  latticegasSetNumber(DropletRadius);
  latticegasSetPair(DropletCenter);
  latticegasSetNumber(NumberOfDroplets);
  latticegasSetNumber(ShearSpeed);
  latticegasSetNumber(ChannelWalls);
  latticegasSetNumber(Obstacles);
  latticegasSetNumber(ObstacleRadius);
  latticegasSetPair(CylinderCenter);
  latticegasSetNumber(Porosity);

 protected:
  vtkLatticeGasSource();

  void Describe(vtkInformation* output) override;
  void Execute() override;
};
