#include "data/OutputState.hpp"

#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkSignedCharArray.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnsignedIntArray.h>

#include <cstdlib>
#include <latticegas/Machine.hpp>
#include <latticegas/Moments.hpp>

#include "data/Arrays.hpp"
#include "data/StateMetadata.hpp"
#include "parallel/Box.hpp"

namespace latticegas {
namespace {

/// Color and Mass would double what the start of a large run in situ takes.
constexpr std::size_t mostSitesOnDisplay = Size{8192, 8192}.siteCount();

void addDisplayArrays(const StateInfo& info, ChannelBuffers particles, vtkImageData* image) {
  vtkPointData* data = image->GetPointData();
  const vtkIdType sites = image->GetNumberOfPoints();
  signed char* color = addArray<vtkSignedCharArray>(data, arrays::color, sites)->GetPointer(0);
  unsigned char* mass = addArray<vtkUnsignedCharArray>(data, arrays::mass, sites)->GetPointer(0);
  countParticles({info, particles.water, particles.oil, nullptr, nullptr, particles.surfactant},
                 color, mass);
  if (particles.surfactant != nullptr) {
    std::transform(
        particles.surfactant, particles.surfactant + sites,
        addArray<vtkUnsignedCharArray>(data, arrays::surfactantMass, sites)->GetPointer(0),
        particleCount);
  }
  data->SetActiveScalars(particles.oil != nullptr ? arrays::color : arrays::mass);
}

ChannelBuffers addChannelArrays(const StateInfo& info, vtkImageData* image) {
  requireMemoryForImage(info);
  const auto add = [&](const char* name) {
    vtkPointData* data = image->GetPointData();
    const vtkIdType sites = image->GetNumberOfPoints();
    return static_cast<Channels*>(
        info.traits().siteBytes == 1
            ? addArray<vtkUnsignedCharArray>(data, name, sites)->GetVoidPointer(0)
            : addArray<vtkUnsignedIntArray>(data, name, sites)->GetVoidPointer(0));
  };
  ChannelBuffers buffers{add(arrays::water), info.gas.hasOil() ? add(arrays::oil) : nullptr};
  if (info.gas.hasSurfactant()) {
    buffers.surfactant = add(arrays::surfactant);
    buffers.dipoles =
        addArray<vtkUnsignedCharArray>(image->GetPointData(), arrays::dipoles,
                                       image->GetNumberOfPoints(), info.traits().channels)
            ->GetPointer(0);
  }
  return buffers;
}

/// From calloc, whose pages take no memory until a solid is written to them.
std::uint8_t* addSolidArray(vtkImageData* image) {
  auto* labels = static_cast<std::uint8_t*>(std::calloc(image->GetNumberOfPoints(), 1));
  if (labels == nullptr) {
    throw std::bad_alloc();
  }
  addArray<vtkUnsignedCharArray>(image->GetPointData(), arrays::solid, 0)
      ->SetArray(labels, image->GetNumberOfPoints(), 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  return labels;
}

}  // namespace

void requireMemoryForImage(const StateInfo& info) {
  // A piece is copied array by array to make room for its ghosts, which take one more.
  const int largest = info.gas.hasSurfactant() ? info.traits().channels : info.traits().siteBytes;
  const int bytes = info.bytesPerSite() + (info.ranks.isAlone() ? 0 : largest) +
                    (info.gas.hasSurfactant() ? 4 : 3);
  requireMemory(bytes * static_cast<double>(info.ownSize().siteCount()), info.size);
}

void writeState(const StateInfo& info, vtkImageData* image,
                const std::function<void(ChannelBuffers)>& writeParticles) {
  const ChannelBuffers particles = addChannelArrays(info, image);
  writeParticles(particles);
  addDisplayArrays(info, particles, image);
  writeMetadata(info, image);
}

void writeNewState(const StateInfo& info, const Placement& place, vtkImageData* image,
                   const std::function<void(ChannelBuffers, std::uint8_t*)>& writeSites) {
  Box{{{{0, info.size.columns}, info.ownRows(), info.ownSlices()}}}.applyTo(image);
  place.applyTo(image);
  const ChannelBuffers particles = addChannelArrays(info, image);
  writeSites(particles, addSolidArray(image));
  if (info.size.siteCount() <= mostSitesOnDisplay) {
    addDisplayArrays(info, particles, image);
  } else {
    image->GetPointData()->SetActiveScalars(arrays::solid);
  }
  writeMetadata(info, image);
}

}  // namespace latticegas
