#include "vtkLatticeGasParticles.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkSignedCharArray.h>

#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Particles.hpp>
#include <latticegas/Surfactant.hpp>
#include <numeric>

#include "data/Arrays.hpp"
#include "data/Images.hpp"
#include "input/InputState.hpp"

namespace lg = latticegas;

namespace {

/// A particle stores its position, velocity, colour and channel, and the two ids of its vertex.
constexpr double bytesPerParticle = 6 * sizeof(double) + 2 * sizeof(vtkIdType) + 2;
/// With surfactant, a particle also stores its dipole and species.
constexpr double bytesWithSurfactant = bytesPerParticle + 3 * sizeof(double) + 1;

vtkIdType ownMass(const lg::StateView& state) {
  const std::size_t bytes = state.info.ownBytes();
  vtkIdType mass = 0;
  for (const lg::Channels* fluid : {state.water, state.oil, state.surfactant}) {
    for (std::size_t index = 0; fluid != nullptr && index < bytes; ++index) {
      mass += lg::particleCount(fluid[index]);
    }
  }
  return mass;
}

void addSpeciesAndDipoles(const lg::StateView& state, const lg::Placement& place, vtkIdType count,
                          vtkPointData* data) {
  auto* species = lg::addArray<vtkUnsignedCharArray>(data, lg::arrays::species, count);
  auto* dipoles = lg::addArray<vtkDoubleArray>(data, "Dipole", count, 3);
  vtkIdType next = 0;
  lg::forEachParticle(state, [&](const lg::Particle& particle) {
    const lg::Vector dipole =
        particle.color == 0 ? place.turned(lg::dipoleDirection(particle.angle)) : lg::Vector{};
    dipoles->SetTuple3(next, dipole.x, dipole.y, dipole.z);
    species->SetValue(next++, static_cast<unsigned char>(lg::speciesOfColor(particle.color)));
  });
}

void addVertices(vtkPolyData* output) {
  const vtkNew<vtkIdTypeArray> ids;
  ids->SetNumberOfValues(output->GetNumberOfPoints());
  std::iota(ids->GetPointer(0), ids->GetPointer(0) + ids->GetNumberOfValues(), 0);
  const vtkNew<vtkCellArray> vertices;
  vertices->SetData(1, ids);
  output->SetVerts(vertices);
}

}  // namespace

vtkStandardNewMacro(vtkLatticeGasParticles);

int vtkLatticeGasParticles::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

void vtkLatticeGasParticles::Execute() {
  if (!(this->Offset >= 0 && this->Offset <= 1)) {
    throw lg::Error("Offset is ", this->Offset, ". Use a value from 0 to 1.");
  }
  const lg::InputState input(this, this->GetRanks());
  const vtkIdType count = ownMass(input.view());
  const bool hasSurfactant = input.view().info.gas.hasSurfactant();
  lg::requireMemory(
      (hasSurfactant ? bytesWithSurfactant : bytesPerParticle) * static_cast<double>(count),
      input.view().info.size, "Crop the state with Extract Subset first.");

  vtkPolyData* output = vtkPolyData::GetData(this->GetOutputInformation(0));
  vtkPointData* data = output->GetPointData();
  auto* velocities = lg::addArray<vtkDoubleArray>(data, "Velocity", count, 3);
  auto* colors = lg::addArray<vtkSignedCharArray>(data, lg::arrays::color, count);
  auto* channels = lg::addArray<vtkUnsignedCharArray>(data, "Channel", count);
  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints(count);

  const int* extent = input.outline()->GetExtent();
  const lg::Lattice lattice = input.view().info.gas.lattice;
  const std::vector<lg::Vector> ofChannel = lg::channelVelocities(lattice);
  const lg::Placement place = lg::placeOf(input.outline());
  vtkIdType next = 0;
  lg::forEachParticle(input.view(), [&](const lg::Particle& particle) {
    const lg::Vector at =
        lg::positionOn(lattice, particle.site) + ofChannel[particle.channel].times(this->Offset);
    double point[3];
    input.image()->TransformContinuousIndexToPhysicalPoint(
        extent[0] + at.x, extent[2] + at.y / lg::traitsOf(lattice).rowSpacing, extent[4] + at.z,
        point);
    points->SetPoint(next, point);
    const lg::Vector c = place.turned(ofChannel[particle.channel]);
    velocities->SetTuple3(next, c.x, c.y, c.z);
    colors->SetValue(next, static_cast<signed char>(particle.color));
    channels->SetValue(next++, static_cast<unsigned char>(particle.channel));
  });
  output->SetPoints(points);
  addVertices(output);
  if (hasSurfactant) {
    addSpeciesAndDipoles(input.view(), place, count, data);
  }
  data->SetActiveScalars(hasSurfactant ? lg::arrays::species : lg::arrays::color);
  data->SetActiveVectors("Velocity");
}
