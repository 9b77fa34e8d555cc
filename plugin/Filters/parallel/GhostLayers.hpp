#pragma once

#include <latticegas/Ranks.hpp>

class vtkImageData;

namespace latticegas {

/// Turns each rank's own rows or slices of an image, which may be none, into a piece as ParaView
/// expects it: with the next layer, so that the cells between ranks exist, and `levels` more on
/// both sides. The added layers are marked as ghosts, so that each point counts once.
void addGhostLayers(const Ranks& ranks, int levels, vtkImageData* image);

}  // namespace latticegas
