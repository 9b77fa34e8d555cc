#include "vtkSMLatticeGasColorMaps.h"

#include <vtkObjectFactory.h>
#include <vtkSMSettings.h>

#include "latticeGasColorMaps.h"

vtkStandardNewMacro(vtkSMLatticeGasColorMaps);

void vtkSMLatticeGasColorMaps::PostInitializeProxy(vtkSMProxy* /*proxy*/, vtkPVXMLElement* /*hint*/,
                                                   vtkMTimeType /*since*/) {
  [[maybe_unused]] static const bool isAdded =
      vtkSMSettings::GetInstance()->AddCollectionFromString(latticeGasColorMaps, /*priority=*/0);
}
