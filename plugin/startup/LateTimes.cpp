#include "LateTimes.hpp"

#include <vtkCallbackCommand.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSourceProxy.h>

#include "startup/Proxies.hpp"

namespace latticegas {
namespace {

void onDataUpdated(vtkObject* source, unsigned long /*event*/, void* /*own*/, void* /*details*/) {
  vtkSMSourceProxy::SafeDownCast(source)->UpdatePipelineInformation();
}

void onSourceRegistered(vtkObject* /*manager*/, unsigned long /*event*/, void* /*own*/,
                        void* details) {
  auto* source = vtkSMSourceProxy::SafeDownCast(
      static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details)->Proxy);
  if (measuresCurves(source)) {
    const vtkNew<vtkCallbackCommand> callback;
    callback->SetCallback(onDataUpdated);
    source->AddObserver(vtkCommand::UpdateDataEvent, callback);
  }
}

}  // namespace

void updateTimesAfterRuns() {
  const vtkNew<vtkCallbackCommand> callback;
  callback->SetCallback(onSourceRegistered);
  vtkSMProxyManager::GetProxyManager()->AddObserver(vtkCommand::RegisterEvent, callback);
}

}  // namespace latticegas
