#include "data/InputState.hpp"

#include <vtkAlgorithm.h>
#include <vtkPointData.h>
#include <vtkUnsignedIntArray.h>

#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/Surfactant.hpp>
#include <limits>

#include "checkpoints/Stamp.hpp"
#include "data/Arrays.hpp"
#include "data/StateMetadata.hpp"
#include "parallel/InputPieces.hpp"
#include "pipeline/Upstream.hpp"

namespace latticegas {
namespace {

constexpr const char* connectState = "Connect a Lattice Gas Source, a Step or a saved state.";

vtkDataArray* requireArray(vtkImageData* image, const char* name, int components = 1) {
  vtkDataArray* array = image->GetPointData()->GetArray(name);
  if (array == nullptr) {
    throw Error("The input is no lattice state: it has no point array of numbers named ", name,
                ". Keep that array of the state that it was made from.");
  }
  const vtkIdType sites = image->GetNumberOfPoints();
  if (array->GetNumberOfComponents() != components || array->GetNumberOfTuples() != sites) {
    throw Error(name, " has ", array->GetNumberOfTuples(), " x ", array->GetNumberOfComponents(),
                " values. Give it ", components > 1 ? std::to_string(components) : "one",
                " for each of the ", sites, " sites.");
  }
  return array;
}

template <typename Array>
vtkSmartPointer<Array> unsignedOf(
    vtkImageData* image, const char* name, int components = 1,
    double most = std::numeric_limits<typename Array::ValueType>::max()) {
  using Value = typename Array::ValueType;
  vtkDataArray* array = requireArray(image, name, components);
  const vtkIdType sites = image->GetNumberOfPoints();
  if (auto* same = Array::SafeDownCast(array)) {
    return same;
  }
  const vtkNew<vtkFieldData> holder;
  auto* converted = addArray<Array>(holder, name, sites, components);
  for (vtkIdType index = 0; index < sites * components; ++index) {
    const vtkIdType site = index / components;
    const double value = array->GetComponent(site, static_cast<int>(index % components));
    if (!(value >= 0 && value <= most) || value != std::floor(value)) {
      throw Error(name, " is ", value, " at point ", site, ". Use whole numbers from 0 to ", most,
                  ".");
    }
    converted->SetValue(index, static_cast<Value>(value));
  }
  return converted;
}

vtkSmartPointer<vtkDataArray> channelsOf(vtkImageData* image, const char* name, int siteBytes) {
  if (siteBytes == 1) {
    return unsignedOf<vtkUnsignedCharArray>(image, name);
  }
  return unsignedOf<vtkUnsignedIntArray>(image, name);
}

vtkSmartPointer<vtkFloatArray> floatsOf(vtkImageData* image, const char* name) {
  vtkDataArray* array = requireArray(image, name);
  vtkSmartPointer<vtkFloatArray> floats = vtkFloatArray::SafeDownCast(array);
  if (floats == nullptr) {
    floats = vtkSmartPointer<vtkFloatArray>::New();
    floats->DeepCopy(array);
    floats->SetName(name);
  }
  return floats;
}

vtkSmartPointer<vtkImageData> requireStateOutline(vtkDataObject* data, const Ranks& ranks) {
  vtkSmartPointer<vtkImageData> image = vtkImageData::SafeDownCast(data);
  if (image == nullptr) {
    throw Error("The input is no lattice state: it is a ",
                data != nullptr ? data->GetClassName() : "null pointer", ", not an image. ",
                connectState);
  }
  if (!ranks.isAlone()) {
    image = outlineOf(ranks, image);
  }
  if (image->GetNumberOfPoints() == 0) {
    throw Error("The input is no lattice state: it is empty. Correct the filter before this one.");
  }
  if (image->GetPointData()->HasArray(arrays::water) == 0) {
    throw Error("The input is no lattice state: it has no point array ", arrays::water, ". ",
                connectState);
  }
  return image;
}

template <typename Read>
auto namingTheFile(vtkAlgorithm* filter, const Ranks& ranks, const Read& read) {
  requireReadableFile(filter);
  if (ranks.rank() == 0) {
    requireUndamaged(fileOfState(filter));
  }
  try {
    return read();
  } catch (const Error& error) {
    const std::string file = fileOf(producerOf(filter));
    throw Error("", file, file.empty() ? "" : ": ", error.what());
  }
}

}  // namespace

StateInfo readInfo(vtkAlgorithm* filter, vtkDataObject* data, const Ranks& ranks) {
  return namingTheFile(filter, ranks,
                       [&] { return readMetadata(requireStateOutline(data, ranks)); });
}

InputState::InputState(vtkAlgorithm* filter, const Ranks& ranks) {
  namingTheFile(filter, ranks, [&] { read(filter->GetInputDataObject(0, 0), ranks); });
}

void InputState::copyGeometry(vtkImageData* target) const {
  target->CopyStructure(image_);
  target->GetPointData()->AddArray(solid_);
  if (wallCharge_ != nullptr) {
    target->GetPointData()->AddArray(wallCharge_);
  }
}

void InputState::copySites(vtkImageData* target) const {
  copyGeometry(target);
  target->GetPointData()->AddArray(water_);
  for (vtkDataArray* array : std::array<vtkDataArray*, 3>{oil_, surfactant_, dipoles_}) {
    if (array != nullptr) {
      target->GetPointData()->AddArray(array);
    }
  }
}

void InputState::read(vtkDataObject* data, const Ranks& ranks) {
  image_ = outline_ = requireStateOutline(data, ranks);
  view_.info = readMetadata(outline_);
  view_.info.ranks = ranks;
  validate(view_.info);
  if (!ranks.isAlone()) {
    piece_->ShallowCopy(data);
    image_ = slabOf(ranks, outline_, piece_);
  }
  water_ = channelsOf(image_, arrays::water, view_.info.traits().siteBytes);
  view_.water = static_cast<const Channels*>(water_->GetVoidPointer(0));
  if (view_.info.gas.hasOil()) {
    oil_ = channelsOf(image_, arrays::oil, view_.info.traits().siteBytes);
    view_.oil = static_cast<const Channels*>(oil_->GetVoidPointer(0));
  }
  if (view_.info.gas.hasSurfactant()) {
    surfactant_ = unsignedOf<vtkUnsignedCharArray>(image_, arrays::surfactant);
    dipoles_ = unsignedOf<vtkUnsignedCharArray>(image_, arrays::dipoles,
                                                view_.info.traits().channels, dipoleAngleCount - 1);
    view_.surfactant = surfactant_->GetPointer(0);
    view_.dipoles = dipoles_->GetPointer(0);
  }
  solid_ = unsignedOf<vtkUnsignedCharArray>(image_, arrays::solid);
  view_.solid = solid_->GetPointer(0);
  if (image_->GetPointData()->HasArray(arrays::wallCharge) != 0) {
    wallCharge_ = floatsOf(image_, arrays::wallCharge);
    view_.wallCharge = wallCharge_->GetPointer(0);
  }
  validate(view_);
}

}  // namespace latticegas
