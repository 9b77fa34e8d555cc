#include "gui/UnusedProperties.hpp"

#include <pqCoreUtilities.h>
#include <pqPropertyWidget.h>
#include <pqPropertyWidgetDecorator.h>
#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMUncheckedPropertyHelper.h>
#include <vtkSMVectorProperty.h>

#include "datasets/IgnoredSettings.hpp"
#include "startup/Displays.hpp"
#include "startup/Proxies.hpp"

namespace latticegas {
namespace {

/// The values in the panel, which may not have been applied yet.
Properties propertiesInPanel(vtkSMProxy* proxy) {
  Properties properties;
  const auto each = vtk::TakeSmartPointer(proxy->NewPropertyIterator());
  for (each->Begin(); each->IsAtEnd() == 0; each->Next()) {
    vtkSMProperty* property = each->GetProperty();
    if (property->IsA("vtkSMVectorProperty") != 0 && property->GetInformationOnly() == 0) {
      const vtkSMUncheckedPropertyHelper helper(property);
      properties.set(each->GetKey(), property->IsA("vtkSMStringVectorProperty") != 0
                                         ? Properties::Value{{}, {helper.GetAsString()}}
                                         : Properties::Value{helper.GetDoubleArray(), {}});
    }
  }
  return properties;
}

/// The two hexagonal lattices use the same properties, and are not told apart.
Gas gasOfState(vtkPVDataInformation* state) {
  const auto array = [&](const char* name) {
    return state->GetArrayInformation(name, vtkDataObject::POINT);
  };
  vtkPVArrayInformation* water = array("WaterChannels");
  if (water == nullptr) {
    return {};
  }
  return {water->GetDataType() == VTK_UNSIGNED_INT ? Lattice::Fchc : Lattice::HexagonalWithRest,
          array("SurfactantChannels") != nullptr ? Fluids::Three
          : array("OilChannels") != nullptr      ? Fluids::Two
                                                 : Fluids::One};
}

std::set<std::string> unusedPropertiesOf(vtkSMProxy* proxy) {
  vtkPVDataInformation* state = dataOf(proxy);
  const Gas gas = gasOfState(state);
  if (kindOfFilter(proxy) == "Boundaries") {
    return unusedByBoundaries(gas);
  }
  const Properties properties = propertiesInPanel(proxy);
  const vtkSMPropertyHelper table(proxy, "Table");
  const GivenSettings given{properties,
                            table.GetNumberOfElements() > 0 && table.GetAsProxy() != nullptr, true};
  if (runsGas(proxy)) {
    return ignoredByRun(given, gas).names;
  }
  if (!properties.isOn("ComputePotentialEnergy", true)) {
    std::set<std::string> names = ignoredByDiagnostic(given, gas, PotentialInUse::None).names;
    names.insert("UsePotentialOfRun");
    return names;
  }
  // Only a rule with a potential writes DeltaV.
  const bool isOfRun = properties.isOn("UsePotentialOfRun") &&
                       state->GetArrayInformation("DeltaV", vtkDataObject::FIELD) != nullptr;
  return ignoredByDiagnostic(given, gas, isOfRun ? PotentialInUse::OfRun : PotentialInUse::Own)
      .names;
}

class UnusedDecorator final : public pqPropertyWidgetDecorator {
 public:
  explicit UnusedDecorator(pqPropertyWidget* widget) : pqPropertyWidgetDecorator(nullptr, widget) {
    pqCoreUtilities::connect(widget->property(), vtkCommand::UncheckedPropertyModifiedEvent, this,
                             SIGNAL(visibilityChanged()));
    // The gas of the input may have changed.
    pqCoreUtilities::connect(widget->proxy(), vtkCommand::UpdateDataEvent, this,
                             SIGNAL(visibilityChanged()));
  }

  [[nodiscard]] bool canShowWidget(bool /*showsAdvanced*/) const override {
    vtkSMProxy* proxy = parentWidget()->proxy();
    vtkSMProperty* property = parentWidget()->property();
    // A side that the gas cannot have is refused, so the user must be able to take it back.
    if (inputOf(proxy) == nullptr ||
        (kindOfFilter(proxy) == "Boundaries" && !property->IsValueDefault())) {
      return true;
    }
    try {
      return unusedPropertiesOf(proxy).count(property->GetXMLName()) == 0;
    } catch (const Error&) {
      return true;  // Apply will report the bad value.
    }
  }
};

}  // namespace

void hideWhileUnused(pqPropertyWidget* widget) {
  vtkSMProxy* proxy = widget->proxy();
  if (widget->property() != nullptr && !kindOfFilter(proxy).empty() &&
      (proxy->GetProperty("Potential") != nullptr || kindOfFilter(proxy) == "Boundaries")) {
    new UnusedDecorator(widget);  // The widget owns it.
  }
}

}  // namespace latticegas
