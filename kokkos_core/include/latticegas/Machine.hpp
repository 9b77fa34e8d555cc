#pragma once

#include <latticegas/Export.hpp>
#include <latticegas/Lattice.hpp>
#include <string>

namespace latticegas {

/// The name of the Kokkos back end that the engine was built for, such as "OpenMP".
LATTICEGAS_EXPORT std::string backendName();

/// The number of CPU threads in use. OMP_NUM_THREADS sets it; by default the MPI ranks of a
/// machine share its cores.
LATTICEGAS_EXPORT int threadCount();

/// Throws if a job on this lattice needs more memory than is free. Asking first matters on Linux,
/// which grants the memory and then kills the process that uses it.
LATTICEGAS_EXPORT void requireMemory(double bytes, Size size,
                                     const char* remedy = "Use a smaller Size.");

/// Asks for large pages for an array that is not yet written, which makes writing it quicker.
LATTICEGAS_EXPORT void preferLargePages(void* array, std::size_t bytes);

}  // namespace latticegas
