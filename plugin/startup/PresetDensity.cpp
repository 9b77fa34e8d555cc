#include "startup/PresetDensity.hpp"

#include <vtkCallbackCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyManager.h>

#include <cmath>
#include <utility>

#include "startup/Proxies.hpp"
#include "vtkSMLatticeGasPresetDomain.h"

namespace latticegas {
namespace {

/// It checks after an update, when no setting is half changed, and warns once of each mismatch.
class DensityWatcher final : public vtkCommand {
 public:
  static DensityWatcher* New() { return new DensityWatcher; }

  void Execute(vtkObject* caller, unsigned long /*event*/, void* /*details*/) override {
    constexpr double mostDifference = 0.35;
    auto* run = vtkSMProxy::SafeDownCast(caller);
    vtkSMProxy* maker = makerOfGas(run);
    const int preset = vtkSMPropertyHelper(run, "Preset").GetAsInt();
    if (maker == nullptr || preset == 0) {
      return;
    }
    auto* presets = run->GetProperty("Preset")->FindDomain<vtkSMLatticeGasPresetDomain>();
    const double wanted = presets->GetDensityOfPreset();
    const double given = vtkSMPropertyHelper(maker, "Density").GetAsDouble();
    if (std::exchange(checked_, {wanted, given}) != std::pair(wanted, given) &&
        std::abs(given - wanted) > mostDifference) {
      vtkWarningWithObjectMacro(
          run, << "Set Density to " << wanted << " in " << maker->GetXMLLabel() << ". The preset '"
               << presets->GetEntryText(preset) << "' is meant for that density, and the gas has "
               << given << ".");
    }
  }

 private:
  std::pair<double, double> checked_;
};

void onRunRegistered(vtkObject* /*manager*/, unsigned long /*event*/, void* /*own*/,
                     void* details) {
  const auto* entry = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  if (runsGas(entry->Proxy) && std::string_view(entry->GroupName) == "sources") {
    entry->Proxy->AddObserver(vtkCommand::UpdateDataEvent, vtkNew<DensityWatcher>());
  }
}

}  // namespace

void checkDensityOfPresets() {
  const vtkNew<vtkCallbackCommand> callback;
  callback->SetCallback(onRunRegistered);
  vtkSMProxyManager::GetProxyManager()->AddObserver(vtkCommand::RegisterEvent, callback);
}

}  // namespace latticegas
