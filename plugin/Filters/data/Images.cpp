#include "data/Images.hpp"

#include <vtkInformation.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "datasets/Fields.hpp"
#include "datasets/StateMetadata.hpp"

namespace latticegas {

Box boxOf(vtkImageData* image) {
  Box box;
  const int* extent = image->GetExtent();
  for (std::size_t axis = 0; axis < 3 && image->GetNumberOfPoints() > 0; ++axis) {
    box.along[axis] = {extent[2 * axis], extent[2 * axis + 1] - extent[2 * axis] + 1};
  }
  return box;
}

Placement placeOf(vtkImageData* image) {
  Placement place;
  image->GetOrigin(place.origin.data());
  image->GetSpacing(place.spacing.data());
  std::copy_n(image->GetDirectionMatrix()->GetData(), 9, place.direction.begin());
  return place;
}

void setBox(const Box& box, vtkImageData* image) { image->SetExtent(box.extent().data()); }

void setOutline(const Outline& outline, vtkImageData* image) {
  setBox(outline.box, image);
  image->SetOrigin(outline.place.origin.data());
  image->SetSpacing(outline.place.spacing.data());
  image->SetDirectionMatrix(outline.place.direction.data());
}

void announce(Size size, const Placement& place, vtkInformation* output) {
  output->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), Box::of(size).extent().data(), 6);
  output->Set(vtkDataObject::ORIGIN(), place.origin.data(), 3);
  output->Set(vtkDataObject::SPACING(), place.spacing.data(), 3);
  output->Set(vtkDataObject::DIRECTION(), place.direction.data(), 9);
}

void announceBlocks(vtkInformation* input, int blockSize, vtkInformation* output) {
  auto* const wholeExtent = vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT();
  const vtkNew<vtkImageData> state;
  if (input->Has(wholeExtent) != 0) {
    state->SetExtent(input->Get(wholeExtent));
  }
  if (state->GetNumberOfPoints() == 0) {
    // The data will say what is wrong with the input.
    output->Set(wholeExtent, state->GetExtent(), 6);
    return;
  }
  state->CopyInformationFromPipeline(input);
  announce(blockGrid(boxOf(state).size(), blockSize),
           placeOfBlocks({boxOf(state), placeOf(state)}, blockSize), output);
}

ImageArrays::ImageArrays(vtkImageData* image)
    : points(image->GetPointData()), fields(image->GetFieldData()) {}

void activateArraysOfState(vtkImageData* state) {
  vtkPointData* data = state->GetPointData();
  const char* const shown = data->HasArray(arrays::oil) != 0 ? arrays::color : arrays::mass;
  data->SetActiveScalars(data->HasArray(shown) != 0 ? shown : arrays::solid);
}

void activateArraysOfFields(Gas gas, vtkImageData* fields) {
  vtkPointData* data = fields->GetPointData();
  data->SetActiveScalars(gas.hasOil() ? "OrderParameter" : "Density");
  // Pipelines of flat lattices rely on Velocity.
  const bool flows = data->HasArray("FlowVelocity") != 0 && traitsOf(gas.lattice).isVolume();
  data->SetActiveVectors(flows ? "FlowVelocity" : "Velocity");
  data->SetActiveTensors("MomentumFlux");
}

}  // namespace latticegas
