#pragma once

#include <vtkSMDomain.h>

#include "vtkLatticeGasClientModule.h"

/// Offers a filter for lattice states alone. ParaView's own domains cannot ask for arrays by name.
class VTKLATTICEGASCLIENT_EXPORT vtkSMLatticeGasStateDomain : public vtkSMDomain {
 public:
  static vtkSMLatticeGasStateDomain* New();
  vtkTypeMacro(vtkSMLatticeGasStateDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty* property) override;
};
