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

#include <algorithm>
#include <string_view>

#include "CurveFilters.hpp"

namespace latticegas {
namespace {

bool isNewOutline(vtkSMPVRepresentationProxy* display) {
  return display != nullptr && !display->GetSessionProxyManager()->GetInLoadXMLState() &&
         std::string_view(display->GetXMLName()) == "UniformGridRepresentation" &&
         std::string_view(vtkSMPropertyHelper(display, "Representation").GetAsString()) ==
             "Outline";
}

vtkSMSourceProxy* sourceOf(vtkSMProxy* display) {
  const vtkSMPropertyHelper input(display, "Input");
  return vtkSMSourceProxy::SafeDownCast(input.GetNumberOfElements() > 0 ? input.GetAsProxy()
                                                                        : nullptr);
}

/// Null unless the display is of a volume of ours: a state, fields or a scan.
vtkPVArrayInformation* scalarsOfVolume(vtkSMProxy* display) {
  vtkSMSourceProxy* source = sourceOf(display);
  vtkPVDataInformation* data =
      source != nullptr
          ? source->GetDataInformation(vtkSMPropertyHelper(display, "Input").GetOutputPort())
          : nullptr;
  if (data == nullptr || data->GetExtent()[5] <= data->GetExtent()[4] ||
      (data->GetArrayInformation("KicksGivenAndLost", vtkDataObject::FIELD) == nullptr &&
       data->GetArrayInformation("LengthUnit", vtkDataObject::FIELD) == nullptr)) {
    return nullptr;
  }
  return data->GetPointDataInformation()->GetAttributeInformation(vtkDataSetAttributes::SCALARS);
}

/// The oil of a volume is rendered through the rock and the water. A picture shows all three.
void showInvasion(vtkSMPVRepresentationProxy* display) {
  vtkSMSourceProxy* source = display != nullptr ? sourceOf(display) : nullptr;
  if (!measuresCurves(source) || display->GetSessionProxyManager()->GetInLoadXMLState() ||
      vtkSMPropertyHelper(display, "Input").GetOutputPort() != 1 ||
      source->GetDataInformation(1)->GetNumberOfPoints() == 0) {
    return;
  }
  const int* const last = source->GetDataInformation(1)->GetExtent();
  display->SetScalarColoring("Phase", vtkDataObject::POINT);
  display->SetRepresentationType(std::min({last[1], last[3], last[5]}) > 0 ? "Volume" : "Surface");
  // Each point is a phase, its opacity, and a midpoint and sharpness that make a straight line.
  constexpr double points[] = {0, 0, 0.5, 0, 1.4, 0, 0.5, 0, 2, 1, 0.5, 0};
  if (vtkSMProxy* opacity = vtkSMPropertyHelper(display, "ScalarOpacityFunction").GetAsProxy()) {
    vtkSMPropertyHelper(opacity, "Points").Set(points, std::size(points));
    opacity->UpdateVTKObjects();
  }
  vtkSMPropertyHelper(display, "Shade").Set(1);
  display->UpdateVTKObjects();
}

void onRegistered(vtkObject* /*manager*/, unsigned long /*event*/, void* /*own*/, void* details) {
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(
      static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details)->Proxy);
  showInvasion(display);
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
