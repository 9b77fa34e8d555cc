#include "startup/Displays.hpp"

#include <vtkDataObject.h>
#include <vtkDataSetAttributes.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

namespace latticegas {
namespace {

std::string scalarsOf(vtkPVDataInformation* data) {
  vtkPVArrayInformation* scalars =
      data->GetPointDataInformation()->GetAttributeInformation(vtkDataSetAttributes::SCALARS);
  return scalars != nullptr ? scalars->GetName() : "";
}

vtkSMProxy* colorMapOf(vtkSMProxy* display) {
  return vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
}

void colorBy(vtkSMPVRepresentationProxy* display, const std::string& array) {
  display->SetScalarColoring(array.c_str(), vtkDataObject::POINT);
  display->RescaleTransferFunctionToDataRange(/*extend=*/true, /*force=*/false);
  // Color counts particles, so its range is the number of channels. Any other is the user's.
  std::array<double, 2> range{};
  if (array == "Color" && vtkSMTransferFunctionProxy::GetRange(colorMapOf(display), range.data()) &&
      range[0] == -range[1] && (range[1] == 7 || range[1] == 24)) {
    const double channels = isVolume(dataOf(display)) ? 24 : 7;
    vtkSMTransferFunctionProxy::RescaleTransferFunction(colorMapOf(display), -channels, channels);
  }
}

/// Takes pairs of a value and its opacity, between which the opacity is linear.
void renderVolume(vtkSMPVRepresentationProxy* display,
                  const std::vector<std::array<double, 2>>& opacities) {
  display->SetRepresentationType(isVolume(dataOf(display)) ? "Volume" : "Surface");
  std::vector<double> points;
  for (const auto& [value, opacity] : opacities) {
    points.insert(points.end(), {value, opacity, /*midpoint=*/0.5, /*sharpness=*/0});
  }
  if (vtkSMProxy* function = vtkSMPropertyHelper(display, "ScalarOpacityFunction").GetAsProxy()) {
    vtkSMPropertyHelper(function, "Points")
        .Set(points.data(), static_cast<unsigned>(points.size()));
    function->UpdateVTKObjects();
  }
  vtkSMPropertyHelper(display, "Shade").Set(1);
  display->UpdateVTKObjects();
}

}  // namespace

vtkPVDataInformation* dataOf(vtkSMProxy* consumer) {
  const vtkSMPropertyHelper input(consumer, "Input");
  return vtkSMSourceProxy::SafeDownCast(input.GetAsProxy())
      ->GetDataInformation(input.GetOutputPort());
}

bool isOurImage(vtkPVDataInformation* data) {
  return !scalarsOf(data).empty() &&
         (data->GetArrayInformation("KicksGivenAndLost", vtkDataObject::FIELD) != nullptr ||
          data->GetArrayInformation("LengthUnit", vtkDataObject::FIELD) != nullptr);
}

bool isVolume(vtkPVDataInformation* data) {
  const int* const extent = data->GetExtent();
  return extent[1] > extent[0] && extent[3] > extent[2] && extent[5] > extent[4];
}

bool showsTwoFluids(vtkPVDataInformation* data) {
  return scalarsOf(data) == "Color" || scalarsOf(data) == "OrderParameter";
}

void showSlice(vtkSMPVRepresentationProxy* display) {
  colorBy(display, scalarsOf(dataOf(display)));
  display->SetRepresentationType("Slice");
}

void showOilThroughWater(vtkSMPVRepresentationProxy* display) {
  vtkPVDataInformation* data = dataOf(display);
  colorBy(display, scalarsOf(data));
  // An opacity holds over this distance, so the haze is equally thick in any lattice.
  const double* const bounds = data->GetBounds();
  vtkSMPropertyHelper(display, "ScalarOpacityUnitDistance").Set((bounds[1] - bounds[0]) / 64);
  const double most = scalarsOf(data) == "Color" ? 24 : 1;
  constexpr double haze = 0.025;
  renderVolume(display, {{-most, 1}, {-most / 8, 1}, {0, 0}, {most / 8, haze}, {most, haze}});
}

void showInvasion(vtkSMPVRepresentationProxy* display) {
  display->SetScalarColoring("Phase", vtkDataObject::POINT);
  renderVolume(display, {{0, 0}, {1.2, 0}, {1.4, 1}, {2, 1}});
}

void showFlow(vtkSMPVRepresentationProxy* display) {
  colorBy(display, "Velocity");
  std::array<double, 2> range{};
  vtkSMTransferFunctionProxy::GetRange(colorMapOf(display), range.data());
  renderVolume(display, {{0, 0}, {0.08 * range[1], 0}, {0.5 * range[1], 1}, {range[1], 1}});
  vtkSMPropertyHelper(display, "Shade")
      .Set(0);  // Shading would show the noise, and dim the colours.
  display->UpdateVTKObjects();
}

void centreColorsOnZero(vtkSMPVRepresentationProxy* display) {
  vtkPVArrayInformation* array = display->GetArrayInformationForColorArray();
  vtkSMProxy* map = colorMapOf(display);
  std::array<double, 2> range{};
  if (array == nullptr || map == nullptr ||
      !vtkSMTransferFunctionProxy::GetRange(map, range.data()) ||
      vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").GetAsInt() ==
          vtkSMTransferFunctionManager::NEVER) {
    return;
  }
  // A range that ParaView has chosen ends where the data do.
  bool isAutomatic = false;
  for (int component = 0; component < array->GetNumberOfComponents(); ++component) {
    const double* const ends = array->GetComponentRange(component);
    isAutomatic = isAutomatic || ends[0] == range[0] || ends[1] == range[1];
  }
  if (isAutomatic && range[0] < 0 && range[0] != -range[1]) {
    const double most = std::max(-range[0], range[1]);
    for (vtkSMProxy* function :
         {map, vtkSMPropertyHelper(map, "ScalarOpacityFunction").GetAsProxy()}) {
      vtkSMTransferFunctionProxy::RescaleTransferFunction(function, -most, most);
    }
  }
}

}  // namespace latticegas
