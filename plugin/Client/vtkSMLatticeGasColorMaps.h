#pragma once

#include <vtkSMProxyInitializationHelper.h>

#include "vtkLatticeGasClientModule.h"

/// Makes ColorMaps.json the default for its arrays, below the user's own settings. It waits for the
/// first of our proxies, because other people's data has arrays named Color too.
class VTKLATTICEGASCLIENT_EXPORT vtkSMLatticeGasColorMaps : public vtkSMProxyInitializationHelper {
 public:
  static vtkSMLatticeGasColorMaps* New();
  vtkTypeMacro(vtkSMLatticeGasColorMaps, vtkSMProxyInitializationHelper);

  void PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement* hint, vtkMTimeType since) override;
};
