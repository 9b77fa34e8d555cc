#include "data/OutputState.hpp"

#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkSignedCharArray.h>
#include <vtkUnsignedCharArray.h>

#include <latticegas/Geometry.hpp>
#include <latticegas/Machine.hpp>

#include "data/Arrays.hpp"
#include "data/StateMetadata.hpp"

namespace latticegas {
namespace {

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

}  // namespace

void requireMemoryForImage(const StateInfo& info) {
  const int arrayCount = info.gas.hasOil() ? 5 : 4;
  requireMemory(arrayCount * static_cast<double>(info.size.siteCount()), info.size);
}

void writeState(const StateInfo& info, vtkImageData* image,
                const std::function<void(ChannelBuffers)>& writeParticles) {
  requireMemoryForImage(info);
  const auto sites = static_cast<vtkIdType>(info.size.siteCount());
  vtkPointData* data = image->GetPointData();
  const auto addChannels = [&](const char* name) {
    return addArray<vtkUnsignedCharArray>(data, name, sites)->GetPointer(0);
  };
  const ChannelBuffers particles{addChannels(arrays::water),
                                 info.gas.hasOil() ? addChannels(arrays::oil) : nullptr};
  writeParticles(particles);
  addDisplayArrays(particles, sites, data);
  writeMetadata(info, image);
}

void writeNewState(const StateInfo& info, vtkImageData* image,
                   const std::function<void(ChannelBuffers, std::uint8_t*)>& writeSites) {
  image->SetDimensions(info.size.columns, info.size.rows, 1);
  image->SetOrigin(0, 0, 0);
  image->SetSpacing(1, rowHeight, 1);
  image->SetDirectionMatrix(1, 0, 0, 0, 1, 0, 0, 0, 1);
  writeState(info, image, [&](ChannelBuffers particles) {
    std::uint8_t* solid = addArray<vtkUnsignedCharArray>(image->GetPointData(), arrays::solid,
                                                         image->GetNumberOfPoints())
                              ->GetPointer(0);
    writeSites(particles, solid);
    emptySolids(info.size, solid, particles);
  });
}

}  // namespace latticegas
