#pragma once

#include <functional>
#include <latticegas/Ranks.hpp>

class vtkAlgorithm;
class vtkImageData;

namespace latticegas {

/// Calls `consume` on the first rank, with a source whose piece i is the slab of rank i. It must
/// ask for them in order, and may stop early. Only one slab is in transit at a time.
void streamSlabs(const Ranks& ranks, vtkImageData* slab,
                 const std::function<void(vtkAlgorithm*)>& consume);

}  // namespace latticegas
