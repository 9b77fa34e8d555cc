#pragma once

#include "vtkLatticeGasAlgorithm.h"

/// Draws one collision class, and lists them all.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasCollisionClasses : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasCollisionClasses* New();
  vtkTypeMacro(vtkLatticeGasCollisionClasses, vtkLatticeGasAlgorithm);

  latticegasSetNumber(Fluids);
  latticegasSetNumber(Lattice);
  latticegasSetNumber(Rule);
  vtkSetMacro(ClassIndex, int);

 protected:
  vtkLatticeGasCollisionClasses();

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Execute() override;

 private:
  int ClassIndex = -1;
};
