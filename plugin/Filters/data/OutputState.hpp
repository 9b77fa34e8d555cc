#pragma once

#include <functional>
#include <latticegas/State.hpp>

#include "data/Placement.hpp"

namespace latticegas {

/// Throws unless there is room for the image of a state.
void requireMemoryForImage(const StateInfo& info);

/// Gives an image in the shape of the own layers all of a state but `Solid`. `writeParticles` fills
/// arrays that are new on each call, because a branch of the pipeline may still hold the last ones.
void writeState(const StateInfo& info, vtkImageData* image,
                const std::function<void(ChannelBuffers)>& writeParticles);

/// The same for an image that has no shape or solids yet. The labels start as zeros.
/// A lattice too large to look at gets no display arrays.
void writeNewState(const StateInfo& info, const Placement& place, vtkImageData* image,
                   const std::function<void(ChannelBuffers, std::uint8_t*)>& writeSites);

}  // namespace latticegas
