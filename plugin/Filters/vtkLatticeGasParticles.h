#pragma once

#include "vtkLatticeGasAlgorithm.h"

/// Gives a point for each particle of a state.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasParticles : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasParticles* New();
  vtkTypeMacro(vtkLatticeGasParticles, vtkLatticeGasAlgorithm);

  /// Shifts each point along its velocity, so that the particles of one site can be told apart.
  vtkSetMacro(Offset, double);

 protected:
  vtkLatticeGasParticles() = default;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Execute() override;

 private:
  double Offset = 0;
};
