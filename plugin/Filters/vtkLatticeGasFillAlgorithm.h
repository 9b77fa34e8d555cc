#pragma once

#include "vtkLatticeGasAlgorithm.h"

/// Makes a state at step 0, with the properties of xml/groups/Fill.xml.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasFillAlgorithm : public vtkLatticeGasAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasFillAlgorithm, vtkLatticeGasAlgorithm);

  latticegasSetNumber(Fluids);
  latticegasSetNumber(Lattice);
  latticegasSetNumber(Density);
  latticegasSetNumber(OilFraction);
  latticegasSetNumber(SurfactantFraction);
  latticegasSetTriple(Velocity);
  latticegasSetNumber(Seed);

 protected:
  vtkLatticeGasFillAlgorithm();
};
