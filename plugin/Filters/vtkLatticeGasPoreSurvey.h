#pragma once

#include "vtkLatticeGasAlgorithm.h"

/// Gives the Python package the PoreSurvey of an image in which 1 is solid: a table of one row,
/// with the field data Notes.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasPoreSurvey : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasPoreSurvey* New();
  vtkTypeMacro(vtkLatticeGasPoreSurvey, vtkLatticeGasAlgorithm);

  vtkSetMacro(Axis, int);
  vtkSetMacro(FreePath, double);

 protected:
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Execute() override;

 private:
  int Axis = 0;
  double FreePath = 0;
};
