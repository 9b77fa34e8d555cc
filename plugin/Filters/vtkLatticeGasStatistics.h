#pragma once

#include "vtkLatticeGasPotentialAlgorithm.h"

/// Summarises a state in a table of one row.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasStatistics : public vtkLatticeGasPotentialAlgorithm {
 public:
  static vtkLatticeGasStatistics* New();
  vtkTypeMacro(vtkLatticeGasStatistics, vtkLatticeGasPotentialAlgorithm);

  vtkSetMacro(ComputePotentialEnergy, bool);

 protected:
  vtkLatticeGasStatistics() = default;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Execute() override;

 private:
  bool ComputePotentialEnergy = false;
};
