#pragma once

#include <vtkSMEnumerationDomain.h>
#include <vtkWeakPointer.h>

#include "vtkLatticeGasClientModule.h"

class vtkSMProxy;

/// Lists the presets, and keeps a filter's Preset in step with its other properties.
///
/// Choosing a preset fills those properties in, so the filter itself knows nothing of presets.
/// Editing one of them turns Preset back to None. A Python state file leaves out properties at
/// their defaults, and would otherwise open with the preset's value in place of the user's.
class VTKLATTICEGASCLIENT_EXPORT vtkSMLatticeGasPresetDomain : public vtkSMEnumerationDomain {
 public:
  static vtkSMLatticeGasPresetDomain* New();
  vtkTypeMacro(vtkSMLatticeGasPresetDomain, vtkSMEnumerationDomain);

  /// Whether the filter has a preset, or else the defaults of all that a preset would fill in.
  bool IsUnedited();
  /// The Density of the filter's preset, which a filter that runs a gas cannot set for itself.
  double GetDensityOfPreset();

 protected:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

 private:
  void OnChosenInPanel();
  void OnModified(vtkObject* proxy, unsigned long event, void* name);
  void OnEditedInPanel();
  void Fill(bool isInPanel);
  [[nodiscard]] bool IsWatching() const;

  vtkWeakPointer<vtkSMProxy> Proxy;
  int FilledIn = 0;  // The preset that the panel shows, which may not have been applied yet.
  bool IsBusy = false;
  bool WatchesPanel = false;
};
