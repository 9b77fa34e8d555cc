#include "startup/PanelEdits.hpp"

#if LATTICEGAS_HAS_PYTHON
#include <vtkPython.h>
#endif
#include <vtkCallbackCommand.h>
#include <vtkClientServerStream.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>

#include <string_view>
#include <utility>

namespace latticegas {
namespace {

bool isScriptRunning() {
#if LATTICEGAS_HAS_PYTHON
  if (Py_IsInitialized() != 0) {
    const vtkPythonScopeGilEnsurer lock(/*force=*/true);
    return PyEval_GetFrame() != nullptr;
  }
#endif
  return false;
}

bool isLoadingState(vtkSMProxy* proxy) {
  return proxy->GetSessionProxyManager()->GetInLoadXMLState();
}

/// Tells a filter who has last changed it. That is no property, which state files would keep.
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
    const bool isByHand = isLoadingState(proxy) || !isScriptRunning();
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

bool takesPotential(vtkSMProxy* proxy) {
  const std::string_view name =
      proxy != nullptr && proxy->GetXMLName() != nullptr ? proxy->GetXMLName() : "";
  return name.rfind("LatticeGas", 0) == 0 && proxy->GetProperty("Potential") != nullptr;
}

void onFilterRegistered(vtkObject* /*manager*/, unsigned long /*event*/, void* /*own*/,
                        void* details) {
  const auto* entry = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  vtkSMProxy* proxy = entry->Proxy;
  if (!takesPotential(proxy) || std::string_view(entry->GroupName) != "sources") {
    return;
  }
  // Its default stays off, for the scripts and state files that do not know it.
  if (proxy->GetProperty("UsePotentialOfRun") != nullptr && !isLoadingState(proxy) &&
      !isScriptRunning()) {
    vtkSMPropertyHelper(proxy, "UsePotentialOfRun").Set(1);
    proxy->UpdateVTKObjects();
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
