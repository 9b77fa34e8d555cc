#include "FirstPicture.hpp"

#include <vtkCallbackCommand.h>
#include <vtkDataObject.h>
#include <vtkDataSetAttributes.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>

#include <string_view>

namespace latticegas {
namespace {

bool isNewOutline(vtkSMPVRepresentationProxy* display) {
  return display != nullptr && !display->GetSessionProxyManager()->GetInLoadXMLState() &&
         std::string_view(display->GetXMLName()) == "UniformGridRepresentation" &&
         std::string_view(vtkSMPropertyHelper(display, "Representation").GetAsString()) ==
             "Outline";
}

/// Null unless the display is of a volume of ours: a state, fields or a scan.
vtkPVArrayInformation* scalarsOfVolume(vtkSMProxy* display) {
  const vtkSMPropertyHelper input(display, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetNumberOfElements() > 0 ? input.GetAsProxy()
                                                                                : nullptr);
  vtkPVDataInformation* data =
      source != nullptr ? source->GetDataInformation(input.GetOutputPort()) : nullptr;
  if (data == nullptr || data->GetExtent()[5] <= data->GetExtent()[4] ||
      (data->GetArrayInformation("KicksGivenAndLost", vtkDataObject::FIELD) == nullptr &&
       data->GetArrayInformation("LengthUnit", vtkDataObject::FIELD) == nullptr)) {
    return nullptr;
  }
  return data->GetPointDataInformation()->GetAttributeInformation(vtkDataSetAttributes::SCALARS);
}

void onRegistered(vtkObject* /*manager*/, unsigned long /*event*/, void* /*own*/, void* details) {
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(
      static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details)->Proxy);
  if (vtkPVArrayInformation* scalars = isNewOutline(display) ? scalarsOfVolume(display) : nullptr) {
    display->SetScalarColoring(scalars->GetName(), vtkDataObject::POINT);
    display->RescaleTransferFunctionToDataRange(/*extend=*/true, /*force=*/false);
    display->SetRepresentationType("Slice");
  }
}

}  // namespace

void showVolumesAsSlices() {
  const vtkNew<vtkCallbackCommand> callback;
  callback->SetCallback(onRegistered);
  vtkSMProxyManager::GetProxyManager()->AddObserver(vtkCommand::RegisterEvent, callback);
}

}  // namespace latticegas
