#include "vtkLatticeGasFillAlgorithm.h"

vtkLatticeGasFillAlgorithm::vtkLatticeGasFillAlgorithm() = default;
