#include "gui/SharedSettings.hpp"

#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <vtkCallbackCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMTrace.h>

#include "startup/Proxies.hpp"
#include "vtkSMLatticeGasPresetDomain.h"

namespace latticegas {
namespace {

bool isSharing = false;

/// A trace must record the change, because its replay is a script and shares nothing.
void setForUser(vtkSMProxy* proxy, const char* name, int value) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
  vtkSMPropertyHelper(proxy, name).Set(value);
  proxy->UpdateVTKObjects();
}

void copyPreset(vtkSMProxy* from, vtkSMProxy* to) {
  const int preset = vtkSMPropertyHelper(from, "Preset").GetAsInt();
  if (preset != 0 &&
      to->GetProperty("Preset")->FindDomain<vtkSMLatticeGasPresetDomain>()->IsUnedited()) {
    isSharing = true;
    setForUser(to, "Preset", preset);
    isSharing = false;
  }
}

vtkSMProxy* sourceOfRun(vtkSMProxy* proxy) {
  vtkSMProxy* maker = runsGas(proxy) ? makerOfGas(proxy) : nullptr;
  return kindOfFilter(maker) == "Source" ? maker : nullptr;
}

void onPresetChanged(vtkObject* property, unsigned long /*event*/, void* /*own*/,
                     void* /*details*/) {
  vtkSMProxy* proxy = vtkSMProperty::SafeDownCast(property)->GetParent();
  if (proxy == nullptr || isSharing || !isChangedByHand(proxy)) {
    return;
  }
  if (vtkSMProxy* source = sourceOfRun(proxy)) {
    copyPreset(proxy, source);
  }
  for (pqPipelineSource* filter :
       pqApplicationCore::instance()->getServerManagerModel()->findItems<pqPipelineSource*>()) {
    if (sourceOfRun(filter->getProxy()) == proxy) {
      copyPreset(proxy, filter->getProxy());
    }
  }
}

void watchPreset(pqPipelineSource* filter) {
  if (vtkSMProxy* proxy = filter->getProxy(); kindOfFilter(proxy) == "Source" || runsGas(proxy)) {
    const vtkNew<vtkCallbackCommand> callback;
    callback->SetCallback(onPresetChanged);
    // The low priority lets the preset fill in its own filter first.
    proxy->GetProperty("Preset")->AddObserver(vtkCommand::ModifiedEvent, callback, -1);
  }
}

void inheritFromInput(pqPipelineSource* filter) {
  vtkSMProxy* proxy = filter->getProxy();
  if (vtkSMProxy* source = sourceOfRun(proxy)) {
    copyPreset(source, proxy);
  } else if (kindOfFilter(proxy) == "FluxField" || kindOfFilter(proxy) == "Statistics") {
    setForUser(proxy, "UsePotentialOfRun", 1);
  }
}

}  // namespace

void shareSettingsAlongPipelines(QObject* owner) {
  pqApplicationCore* core = pqApplicationCore::instance();
  QObject::connect(core->getServerManagerModel(), &pqServerManagerModel::sourceAdded, owner,
                   watchPreset);
  QObject::connect(core->getObjectBuilder(), &pqObjectBuilder::filterCreated, owner,
                   inheritFromInput);
}

}  // namespace latticegas
