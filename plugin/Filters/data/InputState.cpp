#include "data/InputState.hpp"

#include <vtkAlgorithm.h>
#include <vtkPointData.h>

#include <cmath>
#include <latticegas/Error.hpp>

#include "data/Arrays.hpp"
#include "data/StateMetadata.hpp"
#include "parallel/InputPieces.hpp"
#include "pipeline/Upstream.hpp"

namespace latticegas {
namespace {

constexpr const char* connectState = "Connect a Lattice Gas Source, a Step or a saved state.";

vtkDataArray* requireArray(vtkImageData* image, const char* name) {
  vtkDataArray* array = image->GetPointData()->GetArray(name);
  if (array == nullptr) {
    throw Error("The input is no lattice state: it has no point array of numbers named ", name,
                ". Keep that array of the state that it was made from.");
  }
  const vtkIdType sites = image->GetNumberOfPoints();
  if (array->GetNumberOfComponents() != 1 || array->GetNumberOfTuples() != sites) {
    throw Error(name, " has ", array->GetNumberOfTuples(), " x ", array->GetNumberOfComponents(),
                " values. Give it one for each of the ", sites, " sites.");
  }
  return array;
}

vtkSmartPointer<vtkUnsignedCharArray> bytesOf(vtkImageData* image, const char* name) {
  vtkDataArray* array = requireArray(image, name);
  const vtkIdType sites = image->GetNumberOfPoints();
  if (auto* bytes = vtkUnsignedCharArray::SafeDownCast(array)) {
    return bytes;
  }
  const vtkNew<vtkFieldData> holder;
  auto* bytes = addArray<vtkUnsignedCharArray>(holder, name, sites);
  for (vtkIdType site = 0; site < sites; ++site) {
    const double value = array->GetComponent(site, 0);
    if (!(value >= 0 && value <= 255) || value != std::floor(value)) {
      throw Error(name, " is ", value, " at point ", site, ". Use whole numbers from 0 to 255.");
    }
    bytes->SetValue(site, static_cast<unsigned char>(value));
  }
  return bytes;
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
  const int* extent = image->GetExtent();
  if (extent[4] != extent[5]) {
    throw Error("The input is no lattice state: it has ", extent[5] - extent[4] + 1,
                " planes along z. Extract one.");
  }
  if (extent[2] % 2 != 0) {
    throw Error("The input starts at row ", extent[2], ", and odd rows are shifted. Crop from row ",
                extent[2] - 1, " or ", extent[2] + 1, ".");
  }
  return image;
}

template <typename Read>
auto namingTheFile(vtkAlgorithm* filter, const Read& read) {
  requireReadableFile(filter);
  try {
    return read();
  } catch (const Error& error) {
    const std::string file = fileOf(producerOf(filter));
    throw Error("", file, file.empty() ? "" : ": ", error.what());
  }
}

}  // namespace

StateInfo readInfo(vtkAlgorithm* filter, vtkDataObject* data, const Ranks& ranks) {
  return namingTheFile(filter, [&] { return readMetadata(requireStateOutline(data, ranks)); });
}

InputState::InputState(vtkAlgorithm* filter, const Ranks& ranks) {
  namingTheFile(filter, [&] { read(filter->GetInputDataObject(0, 0), ranks); });
}

void InputState::copyGeometry(vtkImageData* target) const {
  target->CopyStructure(image_);
  target->GetPointData()->AddArray(solid_);
  if (wallCharge_ != nullptr) {
    target->GetPointData()->AddArray(wallCharge_);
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
  water_ = bytesOf(image_, arrays::water);
  view_.water = water_->GetPointer(0);
  if (view_.info.gas.hasOil()) {
    oil_ = bytesOf(image_, arrays::oil);
    view_.oil = oil_->GetPointer(0);
  }
  solid_ = bytesOf(image_, arrays::solid);
  view_.solid = solid_->GetPointer(0);
  if (image_->GetPointData()->HasArray(arrays::wallCharge) != 0) {
    wallCharge_ = floatsOf(image_, arrays::wallCharge);
    view_.wallCharge = wallCharge_->GetPointer(0);
  }
  validate(view_);
}

}  // namespace latticegas
