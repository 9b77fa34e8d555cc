#include "vtkSMLatticeGasColorMaps.h"

#include <vtkObjectFactory.h>
#include <vtkSMSettings.h>

#include "latticeGasColorMaps.h"

vtkStandardNewMacro(vtkSMLatticeGasColorMaps);

void vtkSMLatticeGasColorMaps::PostInitializeProxy(vtkSMProxy* /*proxy*/, vtkPVXMLElement* /*hint*/,
                                                   vtkMTimeType /*since*/) {
  vtkSMSettings* settings = vtkSMSettings::GetInstance();
  constexpr double lowestPriority = 0;
  [[maybe_unused]] static const bool isAdded =
      settings->AddCollectionFromString(latticeGasColorMaps, lowestPriority);
}
