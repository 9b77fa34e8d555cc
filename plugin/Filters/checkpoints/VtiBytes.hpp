#pragma once

#include <functional>
#include <latticegas/Ranks.hpp>
#include <string_view>

class vtkImageData;

namespace latticegas {

/// Gives the first rank, piece by piece, the bytes of a .vti file of the slabs of all ranks. They
/// are the same for any number of ranks. `take` must not throw.
///
/// VTK's writer spends nine tenths of its time on the ranges of the arrays, and what it appends
/// does not open on Debian 12.
void streamVti(const Ranks& ranks, vtkImageData* slab,
               const std::function<void(std::string_view)>& take);

}  // namespace latticegas
