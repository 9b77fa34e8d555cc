#include "vtkSMLatticeGasPresetDomain.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "Presets.hpp"
#include "Restoring.hpp"

namespace lg = latticegas;

namespace {

constexpr int noPreset = 0;
constexpr int fchc = 2;  // Its entry in the list of lattices.

int presetOf(vtkSMProxy* proxy, bool isInPanel) {
  const lg::Elements elements = lg::elementsOf(proxy->GetProperty("Preset"), isInPanel);
  return elements.empty() ? noPreset : elements.front().ToInt();
}

/// Whether a source has one slice for a flat lattice, or several for a volume.
bool sizeSuitsLattice(vtkSMProxy* proxy, bool isInPanel) {
  vtkSMProperty* size = proxy->GetProperty("Size");
  return size == nullptr ||
         (lg::elementsOf(size, isInPanel).back().ToInt() > 1) ==
             (lg::elementsOf(proxy->GetProperty("Lattice"), isInPanel).front().ToInt() == fchc);
}

bool hasValuesOf(int preset, vtkSMProxy* proxy, bool isInPanel) {
  const auto values = lg::valuesOfPreset(preset, proxy);
  return std::all_of(values.begin(), values.end(), [&](const auto& value) {
    return lg::elementsOf(value.first, isInPanel) == value.second;
  });
}

}  // namespace

vtkStandardNewMacro(vtkSMLatticeGasPresetDomain);

int vtkSMLatticeGasPresetDomain::ReadXMLAttributes(vtkSMProperty* property,
                                                   vtkPVXMLElement* element) {
  using Self = vtkSMLatticeGasPresetDomain;
  int number = noPreset;
  this->AddEntry("None", number);
  for (const std::string& name : lg::presetNames()) {
    this->AddEntry(name.c_str(), ++number);
  }
  this->Proxy = property->GetParent();
  this->Proxy->AddObserver(vtkCommand::PropertyModifiedEvent, this, &Self::OnModified);
  property->AddObserver(vtkCommand::UncheckedPropertyModifiedEvent, this, &Self::OnChosenInPanel);
  return this->Superclass::ReadXMLAttributes(property, element);
}

bool vtkSMLatticeGasPresetDomain::IsUnedited() {
  return presetOf(this->Proxy, true) != noPreset || hasValuesOf(noPreset, this->Proxy, true);
}

double vtkSMLatticeGasPresetDomain::GetDensityOfPreset() {
  return lg::densityOfPreset(presetOf(this->Proxy, false));
}

bool vtkSMLatticeGasPresetDomain::IsWatching() const {
  return !this->IsBusy && !lg::isBeingRestored(this->Proxy);
}

void vtkSMLatticeGasPresetDomain::OnChosenInPanel() {
  const int preset = presetOf(this->Proxy, true);
  if (std::exchange(this->FilledIn, preset) == preset || preset == noPreset) {
    return;
  }
  // The other properties did not yet exist when this domain was made.
  if (!std::exchange(this->WatchesPanel, true)) {
    for (const auto& [property, elements] : lg::valuesOfPreset(preset, this->Proxy)) {
      property->AddObserver(vtkCommand::UncheckedPropertyModifiedEvent, this,
                            &vtkSMLatticeGasPresetDomain::OnEditedInPanel);
    }
  }
  if (this->IsWatching()) {
    this->Fill(/*isInPanel=*/true);
  }
}

void vtkSMLatticeGasPresetDomain::OnEditedInPanel() {
  if (this->FilledIn != noPreset && this->IsWatching() &&
      !hasValuesOf(this->FilledIn, this->Proxy, true)) {
    lg::setElements(this->GetProperty(), {noPreset}, true);
  }
}

void vtkSMLatticeGasPresetDomain::OnModified(vtkObject* /*proxy*/, unsigned long /*event*/,
                                             void* name) {
  const int preset = presetOf(this->Proxy, false);
  if (preset == noPreset || !this->IsWatching()) {
    return;
  }
  if (preset < 0 || preset >= static_cast<int>(this->GetNumberOfEntries())) {
    vtkErrorMacro(<< "Choose an entry of the list. Preset is " << preset << ".");
    lg::setElements(this->GetProperty(), {noPreset}, false);
    return;
  }
  if (std::string_view(static_cast<const char*>(name)) == "Preset") {
    this->Fill(/*isInPanel=*/false);
  }
  if (!hasValuesOf(preset, this->Proxy, false) || !sizeSuitsLattice(this->Proxy, false)) {
    lg::setElements(this->GetProperty(), {noPreset}, false);
  }
}

void vtkSMLatticeGasPresetDomain::Fill(bool isInPanel) {
  this->IsBusy = true;
  const int preset = presetOf(this->Proxy, isInPanel);
  // Until a filter is registered, its settings are the arguments of one call, in any order.
  const bool keepsEdits =
      this->Proxy->GetSessionProxyManager()->GetProxyName("sources", this->Proxy) == nullptr;
  auto defaults = lg::valuesOfPreset(noPreset, this->Proxy);
  for (const auto& [property, elements] : lg::valuesOfPreset(preset, this->Proxy)) {
    if (!keepsEdits || lg::elementsOf(property, isInPanel) == defaults[property] ||
        lg::hasSavedDefault(property)) {
      lg::setElements(property, elements, isInPanel);
    }
  }
  if (vtkSMProperty* size = this->Proxy->GetProperty("Size")) {
    // Apply sends the preset before the size that the panel shows.
    lg::setElements(size, lg::elementsOf(size, true), isInPanel);
    const lg::Elements flat{256, 256, 1};
    const lg::Elements present = lg::elementsOf(size, isInPanel);
    if (!sizeSuitsLattice(this->Proxy, isInPanel) && (!keepsEdits || present == flat)) {
      lg::setElements(size, present.back().ToInt() > 1 ? flat : lg::Elements{64, 64, 64},
                      isInPanel);
    }
  }
  this->IsBusy = false;
}
