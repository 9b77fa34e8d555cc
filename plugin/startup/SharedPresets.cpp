#include "startup/SharedPresets.hpp"

#include <vtkCallbackCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMProxyManager.h>

#include <cmath>

#include "startup/Proxies.hpp"
#include "vtkSMLatticeGasPresetDomain.h"

namespace latticegas {
namespace {

bool isSharing = false;

vtkSMLatticeGasPresetDomain* presetsOf(vtkSMProxy* proxy) {
  return proxy->GetProperty("Preset")->FindDomain<vtkSMLatticeGasPresetDomain>();
}

int presetOf(vtkSMProxy* proxy) { return vtkSMPropertyHelper(proxy, "Preset").GetAsInt(); }

/// The filter that filled the lattice, or null for a state from a file.
vtkSMProxy* makerOfGas(vtkSMProxy* run) {
  vtkSMProxy* proxy = inputOf(run);
  while (proxy != nullptr && kindOfFilter(proxy) != "Source" &&
         kindOfFilter(proxy) != "FromImage") {
    proxy = inputOf(proxy);
  }
  return proxy;
}

void copyPreset(vtkSMProxy* from, vtkSMProxy* to) {
  if (presetOf(from) != 0 && presetsOf(to)->IsUnedited()) {
    isSharing = true;
    vtkSMPropertyHelper(to, "Preset").Set(presetOf(from));
    to->UpdateVTKObjects();
    isSharing = false;
  }
}

/// Another density makes another fluid. In a dilute gas even the sign of the tension differs.
void warnOfOtherDensity(vtkSMProxy* run) {
  vtkSMProxy* maker = makerOfGas(run);
  if (maker == nullptr || presetOf(run) == 0) {
    return;
  }
  const double wanted = presetsOf(run)->GetDensityOfPreset();
  const double given = vtkSMPropertyHelper(maker, "Density").GetAsDouble();
  if (std::abs(given - wanted) > 0.35) {
    vtkWarningWithObjectMacro(
        run, << "Set Density to " << wanted << " in " << maker->GetXMLLabel() << ". The preset '"
             << presetsOf(run)->GetEntryText(presetOf(run))
             << "' is meant for that density, and the gas has " << given << ".");
  }
}

void shareFromSource(vtkSMProxy* source) {
  const vtkNew<vtkSMProxyIterator> filters;
  filters->SetSessionProxyManager(source->GetSessionProxyManager());
  filters->SetModeToOneGroup();
  for (filters->Begin("sources"); filters->IsAtEnd() == 0; filters->Next()) {
    if (runsGas(filters->GetProxy()) && makerOfGas(filters->GetProxy()) == source) {
      copyPreset(source, filters->GetProxy());
    }
  }
}

void onPresetChanged(vtkObject* property, unsigned long /*event*/, void* /*own*/,
                     void* /*details*/) {
  vtkSMProxy* proxy = vtkSMProperty::SafeDownCast(property)->GetParent();
  if (proxy == nullptr || isSharing || isLoadingState(proxy)) {
    return;
  }
  if (!runsGas(proxy)) {
    if (isChangedByHand(proxy)) {
      shareFromSource(proxy);
    }
    return;
  }
  if (vtkSMProxy* maker = makerOfGas(proxy);
      isChangedByHand(proxy) && kindOfFilter(maker) == "Source") {
    copyPreset(proxy, maker);
  }
  warnOfOtherDensity(proxy);
}

void onRegisteredWithPreset(vtkObject* /*manager*/, unsigned long /*event*/, void* /*own*/,
                            void* details) {
  const auto* entry = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  vtkSMProxy* proxy = entry->Proxy;
  if ((kindOfFilter(proxy) != "Source" && !runsGas(proxy)) ||
      std::string_view(entry->GroupName) != "sources") {
    return;
  }
  if (runsGas(proxy) && !isLoadingState(proxy)) {
    if (vtkSMProxy* maker = makerOfGas(proxy);
        isChangedByHand(proxy) && kindOfFilter(maker) == "Source") {
      copyPreset(maker, proxy);
    }
    warnOfOtherDensity(proxy);
  }
  const vtkNew<vtkCallbackCommand> callback;
  callback->SetCallback(onPresetChanged);
  // The low priority lets the preset fill in its own filter first.
  proxy->GetProperty("Preset")->AddObserver(vtkCommand::ModifiedEvent, callback, -1);
}

}  // namespace

void sharePresetsAlongPipelines() {
  const vtkNew<vtkCallbackCommand> callback;
  callback->SetCallback(onRegisteredWithPreset);
  vtkSMProxyManager::GetProxyManager()->AddObserver(vtkCommand::RegisterEvent, callback);
}

}  // namespace latticegas
