#include "startup/FirstPicture.hpp"

#include <vtkCallbackCommand.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>

#include <string_view>

#include "Restoring.hpp"
#include "startup/Displays.hpp"
#include "startup/Proxies.hpp"

namespace latticegas {
namespace {

bool isNewOutline(vtkSMPVRepresentationProxy* display) {
  return display != nullptr && !isBeingRestored(display) &&
         std::string_view(display->GetXMLName()) == "UniformGridRepresentation" &&
         std::string_view(vtkSMPropertyHelper(display, "Representation").GetAsString()) ==
             "Outline";
}

void showInvasionIfNew(vtkSMPVRepresentationProxy* display) {
  if (display != nullptr && measuresCurves(inputOf(display)) && !isBeingRestored(display) &&
      vtkSMPropertyHelper(display, "Input").GetOutputPort() == 1 &&
      dataOf(display)->GetNumberOfPoints() > 0) {
    showInvasion(display);
  }
}

void onRegistered(vtkObject* /*manager*/, unsigned long /*event*/, void* /*own*/, void* details) {
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(
      static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details)->Proxy);
  showInvasionIfNew(display);
  if (isNewOutline(display) && inputOf(display) != nullptr && isOurImage(dataOf(display)) &&
      isVolume(dataOf(display))) {
    showSlice(display);
  }
}

}  // namespace

void showVolumesAsSlices() {
  const vtkNew<vtkCallbackCommand> callback;
  callback->SetCallback(onRegistered);
  vtkSMProxyManager::GetProxyManager()->AddObserver(vtkCommand::RegisterEvent, callback);
}

}  // namespace latticegas
