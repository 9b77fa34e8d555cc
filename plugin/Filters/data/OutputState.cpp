#include "data/OutputState.hpp"

#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkSignedCharArray.h>
#include <vtkUnsignedCharArray.h>

#include <cstdlib>
#include <latticegas/Geometry.hpp>
#include <latticegas/Machine.hpp>

#include "data/Arrays.hpp"
#include "data/StateMetadata.hpp"

namespace latticegas {
namespace {

/// Color and Mass would double what the start of a large run in situ takes.
constexpr std::size_t mostSitesOnDisplay = Size{8192, 8192}.siteCount();

void addDisplayArrays(ChannelBuffers particles, vtkIdType sites, vtkPointData* data) {
  signed char* color = addArray<vtkSignedCharArray>(data, arrays::color, sites)->GetPointer(0);
  unsigned char* mass = addArray<vtkUnsignedCharArray>(data, arrays::mass, sites)->GetPointer(0);
  for (vtkIdType site = 0; site < sites; ++site) {
    const SiteState state{particles.water[site],
                          particles.oil != nullptr ? particles.oil[site] : Channels{0}};
    color[site] = static_cast<signed char>(state.color());
    mass[site] = static_cast<unsigned char>(state.mass());
  }
  data->SetActiveScalars(particles.oil != nullptr ? arrays::color : arrays::mass);
}

ChannelBuffers addChannelArrays(const StateInfo& info, vtkImageData* image) {
  requireMemoryForImage(info);
  const auto add = [&](const char* name) {
    return addArray<vtkUnsignedCharArray>(image->GetPointData(), name, image->GetNumberOfPoints())
        ->GetPointer(0);
  };
  return {add(arrays::water), info.gas.hasOil() ? add(arrays::oil) : nullptr};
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
  const int arrayCount = (info.gas.hasOil() ? 5 : 4) + (info.ranks.isAlone() ? 0 : 1);
  requireMemory(arrayCount * static_cast<double>(info.ownSize().siteCount()), info.size);
}

void writeState(const StateInfo& info, vtkImageData* image,
                const std::function<void(ChannelBuffers)>& writeParticles) {
  const ChannelBuffers particles = addChannelArrays(info, image);
  writeParticles(particles);
  addDisplayArrays(particles, image->GetNumberOfPoints(), image->GetPointData());
  writeMetadata(info, image);
}

void writeNewState(const StateInfo& info, vtkImageData* image,
                   const std::function<void(ChannelBuffers, std::uint8_t*)>& writeSites) {
  image->SetExtent(0, info.size.columns - 1, info.ownRows().first, info.ownRows().end() - 1, 0, 0);
  image->SetOrigin(0, 0, 0);
  image->SetSpacing(1, rowHeight, 1);
  image->SetDirectionMatrix(1, 0, 0, 0, 1, 0, 0, 0, 1);
  const ChannelBuffers particles = addChannelArrays(info, image);
  std::uint8_t* solid = addSolidArray(image);
  writeSites(particles, solid);
  emptySolids(info.ownSize(), solid, particles);
  if (info.size.siteCount() <= mostSitesOnDisplay) {
    addDisplayArrays(particles, image->GetNumberOfPoints(), image->GetPointData());
  }
  writeMetadata(info, image);
}

}  // namespace latticegas
