#pragma once

#include <latticegas/Ranks.hpp>

class vtkImageData;

namespace latticegas {

/// Turns each rank's own rows of a flat image, which may be none, into a piece as ParaView expects
/// it: with the next row, so that the cells between ranks exist, and `levels` more on both sides.
/// Those are marked as ghosts, so that each point counts once.
void addGhostRows(const Ranks& ranks, int levels, vtkImageData* image);

}  // namespace latticegas
