#include "input/InputState.hpp"

#include <vtkAlgorithm.h>
#include <vtkPointData.h>

#include <latticegas/Error.hpp>

#include "checkpoints/Stamp.hpp"
#include "data/Images.hpp"
#include "datasets/StateArrays.hpp"
#include "datasets/StateMetadata.hpp"
#include "parallel/InputPieces.hpp"
#include "pipeline/Upstream.hpp"

namespace latticegas {
namespace {

constexpr const char* connectState = "Connect a Lattice Gas Source, a Step or a saved state.";

StateInfo infoOfOutline(vtkImageData* outline) {
  const ImageArrays arrays(outline);
  return readMetadata(boxOf(outline), arrays.points, arrays.fields);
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
                       [&] { return infoOfOutline(requireStateOutline(data, ranks)); });
}

InputState::InputState(vtkAlgorithm* filter, const Ranks& ranks) {
  namingTheFile(filter, ranks, [&] { read(filter->GetInputDataObject(0, 0), ranks); });
}

void InputState::copyArray(const char* name, vtkImageData* target) const {
  vtkDataArray* array = converted_->GetArray(name);
  target->GetPointData()->AddArray(array != nullptr ? array : given_->GetArray(name));
}

void InputState::copyGeometry(vtkImageData* target) const {
  target->CopyStructure(image_);
  copyArray(arrays::solid, target);
  if (view_.wallCharge != nullptr) {
    copyArray(arrays::wallCharge, target);
  }
}

void InputState::copySites(vtkImageData* target) const {
  copyGeometry(target);
  copyArray(arrays::water, target);
  if (view_.info.gas.hasOil()) {
    copyArray(arrays::oil, target);
  }
  if (view_.info.gas.hasSurfactant()) {
    copyArray(arrays::surfactant, target);
    copyArray(arrays::dipoles, target);
  }
}

void InputState::read(vtkDataObject* data, const Ranks& ranks) {
  image_ = outline_ = requireStateOutline(data, ranks);
  view_.info = infoOfOutline(outline_);
  view_.info.ranks = ranks;
  validate(view_.info);
  if (!ranks.isAlone()) {
    piece_->ShallowCopy(data);
    image_ = slabOf(ranks, outline_, piece_);
  }
  // The input may drop its arrays while a run still needs them.
  given_->ShallowCopy(image_->GetPointData());
  VtkArrays converted(converted_);
  view_ = viewOfState(view_.info, VtkArrays(given_), converted);
}

}  // namespace latticegas
