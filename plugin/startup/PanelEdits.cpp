#include "startup/PanelEdits.hpp"

#include <vtkCallbackCommand.h>
#include <vtkClientServerStream.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSession.h>

#include <string_view>
#include <utility>

#include "Restoring.hpp"
#include "startup/Proxies.hpp"

namespace latticegas {
namespace {

/// Tells a filter who has last changed it. A property would do that too, but state files would keep
/// it.
class EditWatcher final : public vtkCommand {
 public:
  static EditWatcher* New() { return new EditWatcher; }

  void Execute(vtkObject* caller, unsigned long /*event*/, void* name) override {
    auto* proxy = vtkSMProxy::SafeDownCast(caller);
    vtkSMProperty* property = proxy->GetProperty(static_cast<const char*>(name));
    if (property != nullptr && property->GetInformationOnly() == 0) {
      noteEdit(proxy);
    }
  }

  /// A state file holds whatever the panel was left with.
  void noteEdit(vtkSMProxy* proxy) {
    const bool isByHand = isBeingRestored(proxy) || isChangedByHand(proxy);
    if (std::exchange(wasByHand_, isByHand) != isByHand) {
      vtkClientServerStream call;
      call << vtkClientServerStream::Invoke << VTKOBJECT(proxy) << "SetEditedInPanel"
           << static_cast<int>(isByHand) << vtkClientServerStream::End;
      proxy->GetSession()->ExecuteStream(proxy->GetLocation(), call);
    }
  }

 private:
  bool wasByHand_ = false;
};

void onFilterRegistered(vtkObject* /*manager*/, unsigned long /*event*/, void* /*own*/,
                        void* details) {
  const auto* entry = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  vtkSMProxy* proxy = entry->Proxy;
  if (kindOfFilter(proxy).empty() || proxy->GetProperty("Potential") == nullptr ||
      std::string_view(entry->GroupName) != "sources") {
    return;
  }
  const vtkNew<EditWatcher> watcher;
  watcher->noteEdit(proxy);
  proxy->AddObserver(vtkCommand::PropertyModifiedEvent, watcher);
}

}  // namespace

void tellPanelFromScripts() {
  const vtkNew<vtkCallbackCommand> callback;
  callback->SetCallback(onFilterRegistered);
  vtkSMProxyManager::GetProxyManager()->AddObserver(vtkCommand::RegisterEvent, callback);
}

}  // namespace latticegas
