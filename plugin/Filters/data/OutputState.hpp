#pragma once

#include <functional>
#include <latticegas/State.hpp>

class vtkImageData;

namespace latticegas {

/// Throws unless there is room for the image of a state.
void requireMemoryForImage(const StateInfo& info);

/// Gives an image of the right shape all of a state but `Solid`. `writeParticles` fills arrays that
/// are new on each call, because a branch of the pipeline may still hold the last ones.
void writeState(const StateInfo& info, vtkImageData* image,
                const std::function<void(ChannelBuffers)>& writeParticles);

/// The same for an image that has no shape or solids yet. Particles on solid sites are dropped.
void writeNewState(const StateInfo& info, vtkImageData* image,
                   const std::function<void(ChannelBuffers, std::uint8_t*)>& writeSites);

}  // namespace latticegas
