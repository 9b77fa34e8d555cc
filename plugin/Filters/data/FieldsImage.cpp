#include "data/FieldsImage.hpp"

#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTypeInt64Array.h>

#include <array>
#include <functional>
#include <latticegas/Machine.hpp>

#include "data/Arrays.hpp"
#include "data/StateMetadata.hpp"
#include "parallel/Redistribution.hpp"

namespace latticegas {
namespace {

constexpr double bytesPerBlock = 19 * sizeof(double);

/// Blocks cut by the edge keep the place of whole ones, since an image is evenly spaced.
void shapeAsBlocks(vtkImageData* state, int blockSize, vtkImageData* fields) {
  const int* extent = state->GetExtent();
  const Size grid = blockGrid(sizeOfExtent(extent), blockSize);
  const double middle = 0.5 * (blockSize - 1);
  double origin[3];
  state->TransformContinuousIndexToPhysicalPoint(extent[0] + middle, extent[2] + middle, extent[4],
                                                 origin);
  const double* spacing = state->GetSpacing();
  fields->SetDimensions(grid.columns, grid.rows, 1);
  fields->SetOrigin(origin);
  fields->SetSpacing(spacing[0] * blockSize, spacing[1] * blockSize, spacing[2]);
  fields->SetDirectionMatrix(state->GetDirectionMatrix());
}

std::array<double, 1> components(double scalar) { return {scalar}; }

std::array<double, 3> components(Vector v) { return {v.x, v.y, 0}; }

/// ParaView's order: XX, YY, ZZ, XY, YZ, XZ.
std::array<double, 6> components(SymmetricTensor t) { return {t.xx, t.yy, 0, t.xy, 0, 0}; }

template <typename FieldOf>
void addField(vtkPointData* data, const char* name, const std::vector<Census>& blocks,
              const FieldOf& field) {
  double* next = addArray<vtkDoubleArray>(
                     data, name, static_cast<vtkIdType>(blocks.size()),
                     static_cast<int>(components(std::invoke_result_t<FieldOf, Census>{}).size()))
                     ->GetPointer(0);
  for (const Census& block : blocks) {
    for (const double component : components(std::invoke(field, block))) {
      *next++ = component;
    }
  }
}

}  // namespace

void describeBlocks(vtkInformation* input, int blockSize, vtkInformation* output) {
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
  const vtkNew<vtkImageData> fields;
  shapeAsBlocks(state, blockSize, fields);
  output->Set(wholeExtent, fields->GetExtent(), 6);
  output->Set(vtkDataObject::ORIGIN(), fields->GetOrigin(), 3);
  output->Set(vtkDataObject::SPACING(), fields->GetSpacing(), 3);
}

void requireMemoryForFields(const StateInfo& info, int blockSize) {
  const Size own{blockGrid(info.size, blockSize).columns,
                 blockRowsOf(info.ownRows(), blockSize).count};
  requireMemory((bytesPerBlock + sizeof(Census)) * static_cast<double>(own.siteCount()), info.size,
                "Use a larger BlockSize.");
}

void writeFields(vtkImageData* state, const Blocks& own, vtkImageData* fields) {
  shapeAsBlocks(state, own.blockSize, fields);
  Box{Box::of(fields).columns, blockRowsOf(own.info.ownRows(), own.blockSize)}.applyTo(fields);
  const std::vector<Census>& blocks = own.sums;
  vtkPointData* data = fields->GetPointData();
  addField(data, "Density", blocks, &Census::density);
  addField(data, "WaterDensity", blocks, &Census::waterDensity);
  addField(data, "OilDensity", blocks, &Census::oilDensity);
  addField(data, "OrderParameter", blocks, &Census::orderParameter);
  addField(data, "Momentum", blocks, &Census::momentumDensity);
  addField(data, "Velocity", blocks, &Census::meanVelocity);
  addField(data, "Pressure", blocks, &Census::pressure);
  addField(data, "MomentumFlux", blocks, &Census::momentumFlux);
  addField(data, "SolidFraction", blocks, &Census::solidFraction);
  auto* counts = addArray<vtkTypeInt64Array>(data, "SiteCount", fields->GetNumberOfPoints());
  for (vtkIdType block = 0; block < fields->GetNumberOfPoints(); ++block) {
    counts->SetValue(block, blocks[block].fluidSites / own.samples);
  }
  data->SetActiveScalars(own.info.gas.hasOil() ? "OrderParameter" : "Density");
  data->SetActiveVectors("Velocity");
  data->SetActiveTensors("MomentumFlux");
}

void addFieldsInSI(const Blocks& own, const Census& whole, const Units& units,
                   vtkImageData* fields) {
  const std::vector<Census>& blocks = own.sums;
  const double speed = units.speed();
  addField(fields->GetPointData(), "VelocitySI", blocks, [&](const Census& block) {
    return Vector{speed * block.meanVelocity().x, speed * block.meanVelocity().y};
  });
  addField(fields->GetPointData(), "PressureSI", blocks, [&](const Census& block) {
    const double excess = (block.pressure() - whole.pressure()) / whole.density();
    return block.fluidSites > 0 ? excess * units.density * speed * speed : 0;
  });
  addValue(fields->GetFieldData(), "TimeSI", static_cast<double>(own.info.step) * units.time);
}

}  // namespace latticegas
