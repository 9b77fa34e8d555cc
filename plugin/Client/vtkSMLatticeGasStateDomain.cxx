#include "vtkSMLatticeGasStateDomain.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

namespace {

bool isState(vtkPVDataInformation* data) {
  return data != nullptr &&
         data->GetArrayInformation("WaterChannels", vtkDataObject::POINT) != nullptr &&
         data->GetArrayInformation("Solid", vtkDataObject::POINT) != nullptr &&
         data->GetArrayInformation("FormatVersion", vtkDataObject::FIELD) != nullptr;
}

}  // namespace

vtkStandardNewMacro(vtkSMLatticeGasStateDomain);

int vtkSMLatticeGasStateDomain::IsInDomain(vtkSMProperty* property) {
  const vtkSMUncheckedPropertyHelper inputs(property);
  for (unsigned int index = 0; index < inputs.GetNumberOfElements(); ++index) {
    auto* source = vtkSMSourceProxy::SafeDownCast(inputs.GetAsProxy(index));
    if (source == nullptr || !isState(source->GetDataInformation(inputs.GetOutputPort(index)))) {
      return NOT_IN_DOMAIN;
    }
  }
  return IN_DOMAIN;
}
