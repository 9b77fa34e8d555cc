#pragma once

#include "vtkLatticeGasAlgorithm.h"

/// Draws one collision class, and lists them all.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasCollisionClasses : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasCollisionClasses* New();
  vtkTypeMacro(vtkLatticeGasCollisionClasses, vtkLatticeGasAlgorithm);

  vtkSetMacro(Fluids, int);
  vtkSetMacro(Lattice, int);
  vtkSetMacro(Rule, int);
  vtkSetMacro(ClassIndex, int);

 protected:
  vtkLatticeGasCollisionClasses();

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Execute() override;

 private:
  int Fluids = 0;
  int Lattice = 0;
  int Rule = 1;
  int ClassIndex = -1;
};
