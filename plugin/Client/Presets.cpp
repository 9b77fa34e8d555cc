#include "Presets.hpp"

#include <vtkCommand.h>
#include <vtkSMEnumerationDomain.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSettings.h>
#include <vtk_jsoncpp.h>

#include <algorithm>
#include <sstream>

#include "latticeGasPresets.h"

namespace latticegas {
namespace {

/// Pairs of a name and the arguments of a `latticegas.Fluid`.
const Json::Value& presetList() {
  static const Json::Value list = [] {
    Json::Value parsed;
    std::istringstream(latticeGasPresets) >> parsed;
    return parsed;
  }();
  return list;
}

/// By the names of the proxies' properties, where those differ from a fluid's arguments.
Json::Value propertiesOfPreset(int preset) {
  Json::Value properties = preset > 0 ? presetList()[preset - 1][1] : Json::Value();
  if (properties.isMember("SurfactantFraction")) {
    properties["Fluids"] = "Three";
  }
  for (const Json::Value& row : properties.get("Table", Json::arrayValue)) {
    properties["TableRows"].append(row[0]);
    properties["TableRows"].append(row[1]);
  }
  return properties;
}

Elements elementsOfJson(const Json::Value& value, vtkSMProperty* property) {
  if (auto* choices = property->FindDomain<vtkSMEnumerationDomain>()) {
    return {choices->GetEntryValueForText(value.asCString())};
  }
  if (!value.isArray()) {
    return {value.isString() ? vtkVariant(value.asCString()) : vtkVariant(value.asDouble())};
  }
  Elements elements;
  for (const Json::Value& number : value) {
    elements.emplace_back(number.asDouble());
  }
  return elements;
}

}  // namespace

std::vector<std::string> presetNames() {
  std::vector<std::string> names;
  for (const Json::Value& preset : presetList()) {
    names.push_back(preset[0].asString());
  }
  return names;
}

double densityOfPreset(int preset) {
  constexpr double defaultDensity = 0.7;
  return propertiesOfPreset(preset).get("Density", defaultDensity).asDouble();
}

std::map<vtkSMProperty*, Elements> valuesOfPreset(int preset, vtkSMProxy* proxy) {
  const Json::Value given = propertiesOfPreset(preset);
  // ParaView never edits a prototype's values, so they are the defaults of the XML.
  vtkSMProxy* prototype =
      proxy->GetSessionProxyManager()->GetPrototypeProxy(proxy->GetXMLGroup(), proxy->GetXMLName());
  std::map<vtkSMProperty*, Elements> values;
  for (const char* name : {"Fluids",     "Lattice",       "Density",        "SurfactantFraction",
                           "Rule",       "Temperature",   "Order",          "HigherOrderWeight",
                           "Sampler",    "Sweeps",        "Charge",         "Potential",
                           "Expression", "TableRows",     "Strength",       "Range",
                           "Cutoff",     "TensionFactor", "ViscosityRatio", "Couplings"}) {
    if (vtkSMProperty* property = proxy->GetProperty(name)) {
      values[property] = given.isMember(name) ? elementsOfJson(given[name], property)
                                              : elementsOf(prototype->GetProperty(name), false);
    }
  }
  return values;
}

bool hasSavedDefault(vtkSMProperty* property) {
  vtkSMSettings* settings = vtkSMSettings::GetInstance();
  const std::string key = std::string(".") + property->GetParent()->GetXMLGroup() + "." +
                          property->GetParent()->GetXMLName() + "." + property->GetXMLName();
  if (!settings->HasSetting(key.c_str())) {
    return false;
  }
  Elements saved;
  // A single value counts as none.
  const unsigned int count = std::max(1U, settings->GetSettingNumberOfElements(key.c_str()));
  for (unsigned int index = 0; index < count; ++index) {
    saved.push_back(property->IsA("vtkSMStringVectorProperty") != 0
                        ? vtkVariant(settings->GetSettingAsString(key.c_str(), index, "").c_str())
                        : vtkVariant(settings->GetSettingAsDouble(key.c_str(), index, 0)));
  }
  return saved == elementsOf(property, false);
}

Elements elementsOf(vtkSMProperty* property, bool isInPanel) {
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(isInPanel);
  Elements elements;
  for (unsigned int index = 0; index < helper.GetNumberOfElements(); ++index) {
    elements.push_back(helper.GetAsVariant(index));
  }
  return elements;
}

void setElements(vtkSMProperty* property, const Elements& elements, bool isInPanel) {
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(isInPanel);
  if (property->IsA("vtkSMStringVectorProperty") != 0) {
    helper.Set(elements.front().ToString().c_str());
    return;
  }
  std::vector<double> numbers;
  for (const vtkVariant& element : elements) {
    numbers.push_back(element.ToDouble());
  }
  const auto count = static_cast<unsigned int>(numbers.size());
  if (property->IsA("vtkSMIntVectorProperty") != 0) {
    helper.Set(std::vector<int>(numbers.begin(), numbers.end()).data(), count);
  } else if (count > 0) {
    helper.Set(numbers.data(), count);
  } else if (helper.GetNumberOfElements() > 0) {
    helper.SetNumberOfElements(0);
    property->InvokeEvent(vtkCommand::UncheckedPropertyModifiedEvent);  // That tells the panel.
  }
}

}  // namespace latticegas
