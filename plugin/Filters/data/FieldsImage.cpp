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
#include "data/Placement.hpp"
#include "data/RuleMetadata.hpp"
#include "data/StateMetadata.hpp"
#include "parallel/Box.hpp"

namespace latticegas {
namespace {

constexpr double bytesPerBlock = 22 * sizeof(double);

/// Blocks cut by the edge keep the place of whole ones, since an image is evenly spaced.
Placement placeOfBlocks(vtkImageData* state, int blockSize) {
  const int* extent = state->GetExtent();
  const int depth = extent[5] > extent[4] ? blockSize : 1;
  const double middle = 0.5 * (blockSize - 1);
  Placement place = Placement::of(state);
  state->TransformContinuousIndexToPhysicalPoint(
      extent[0] + middle, extent[2] + middle, extent[4] + 0.5 * (depth - 1), place.origin.data());
  place.spacing = {place.spacing[0] * blockSize, place.spacing[1] * blockSize,
                   place.spacing[2] * depth};
  return place;
}

Box boxOfOwnBlocks(const StateInfo& info, int blockSize) {
  return {{{{0, blockGrid(info.size, blockSize).columns},
            blockRowsOf(info.ownRows(), blockSize),
            blockRowsOf(info.ownSlices(), blockSize)}}};
}

std::array<double, 1> components(double scalar, const Placement& /*place*/) { return {scalar}; }

std::array<double, 3> components(Vector ofLattice, const Placement& place) {
  const Vector v = place.turned(ofLattice);
  return {v.x, v.y, v.z};
}

/// In ParaView's order.
std::array<double, 6> components(const SymmetricTensor& ofLattice, const Placement& place) {
  const SymmetricTensor t = place.turned(ofLattice);
  return {t.xx, t.yy, t.zz, t.xy, t.yz, t.xz};
}

template <typename FieldOf>
void addField(vtkImageData* fields, const char* name, const Blocks& own, const FieldOf& field) {
  const Placement place = Placement::of(fields);
  const auto valuesOf = [&](const Moments& block) {
    return components(std::invoke(field, block), place);
  };
  double* next = addArray<vtkDoubleArray>(fields->GetPointData(), name, fields->GetNumberOfPoints(),
                                          static_cast<int>(valuesOf({}).size()))
                     ->GetPointer(0);
  for (const Moments& block : own.sums.blocks) {
    for (const double component : valuesOf(block)) {
      *next++ = component;
    }
  }
}

/// A state is what has arrived, before the next kick. What flows is half a kick more, which in the
/// narrow pores of a rock is a sixth of it. Returns whether the fields have such a velocity.
bool addFlowVelocity(vtkImageData* fields, const char* name, const Blocks& own, double unit) {
  const Vector half = readRule(fields->GetFieldData()).waterAcceleration.times(0.5);
  if (!own.info.traits().isVolume() || half == Vector{}) {
    return false;
  }
  addField(fields, name, own, [&](const Moments& block) {
    return block.mass() > 0 ? (block.meanVelocity() + half).times(unit) : Vector{};
  });
  return true;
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
  placeOfBlocks(state, blockSize)
      .announce(blockGrid(sizeOfExtent(state->GetExtent()), blockSize), output);
}

void requireMemoryForFields(const StateInfo& info, int blockSize) {
  requireMemory((bytesPerBlock + sizeof(Moments)) *
                    static_cast<double>(boxOfOwnBlocks(info, blockSize).pointCount()),
                info.size, "Use a larger BlockSize.");
}

void writeFields(vtkImageData* state, const Blocks& own, vtkImageData* fields) {
  placeOfBlocks(state, own.blockSize).applyTo(fields);
  boxOfOwnBlocks(own.info, own.blockSize).applyTo(fields);
  addField(fields, "Density", own, &Moments::density);
  addField(fields, "WaterDensity", own, &Moments::waterDensity);
  addField(fields, "OilDensity", own, &Moments::oilDensity);
  addField(fields, "OrderParameter", own, &Moments::orderParameter);
  addField(fields, "Momentum", own, &Moments::momentumDensity);
  addField(fields, "Velocity", own, &Moments::meanVelocity);
  addField(fields, "Pressure", own, &Moments::pressure);
  addField(fields, "MomentumFlux", own, &Moments::momentumFlux);
  addField(fields, "SolidFraction", own, &Moments::solidFraction);
  vtkPointData* data = fields->GetPointData();
  auto* counts = addArray<vtkTypeInt64Array>(data, "SiteCount", fields->GetNumberOfPoints());
  for (vtkIdType block = 0; block < fields->GetNumberOfPoints(); ++block) {
    counts->SetValue(block, own.sums.blocks[block].fluidSites / own.sums.samples);
  }
  data->SetActiveScalars(own.info.gas.hasOil() ? "OrderParameter" : "Density");
  data->SetActiveVectors(addFlowVelocity(fields, "FlowVelocity", own, 1) ? "FlowVelocity"
                                                                         : "Velocity");
  data->SetActiveTensors("MomentumFlux");
}

void addFieldsInSI(const Blocks& own, const Units& units, vtkImageData* fields) {
  const Moments& whole = own.sums.whole;
  const double speed = units.speed();
  addField(fields, "VelocitySI", own,
           [&](const Moments& block) { return block.meanVelocity().times(speed); });
  addFlowVelocity(fields, "FlowVelocitySI", own, speed);
  addField(fields, "PressureSI", own, [&](const Moments& block) {
    const double excess = (block.pressure - whole.pressure) / whole.density();
    return block.fluidSites > 0 ? excess * units.density * speed * speed : 0;
  });
  addValue(fields->GetFieldData(), "TimeSI", static_cast<double>(own.info.step) * units.time);
}

}  // namespace latticegas
