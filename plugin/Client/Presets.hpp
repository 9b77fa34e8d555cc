#pragma once

#include <vtkVariant.h>

#include <map>
#include <string>
#include <vector>

class vtkSMProperty;
class vtkSMProxy;

// The presets of the Python package, as values of a proxy's properties. They are numbered from 1,
// since 0 is None.

namespace latticegas {

using Elements = std::vector<vtkVariant>;

std::vector<std::string> presetNames();
double densityOfPreset(int preset);

/// A value for each of the proxy's properties that describe a fluid. None gives their defaults.
std::map<vtkSMProperty*, Elements> valuesOfPreset(int preset, vtkSMProxy* proxy);

/// Whether a property has the value that the user has saved as its default.
bool hasSavedDefault(vtkSMProperty* property);

/// The elements that a panel shows before Apply, or else those that the filter has.
Elements elementsOf(vtkSMProperty* property, bool isInPanel);
void setElements(vtkSMProperty* property, const Elements& elements, bool isInPanel);

}  // namespace latticegas
