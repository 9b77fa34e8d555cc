#pragma once

#include "vtkLatticeGasAlgorithm.h"

/// Gives every rank the whole of an image or a table, for the Python package. It is the one block
/// of a multi-block set, which the pipeline does not cut into pieces again.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasGather : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasGather* New();
  vtkTypeMacro(vtkLatticeGasGather, vtkLatticeGasAlgorithm);

 protected:
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Execute() override;
};
