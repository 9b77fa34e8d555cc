#pragma once

// Kokkos 3 keeps what it needs to launch a kernel in the storage of the thread that started it.

namespace latticegas {

/// Call it once, on the thread that has started Kokkos.
void offerKokkosToOtherThreads();

/// Lets the calling thread, which must hold the `EngineTurn`, launch kernels. Returns false if this
/// back end does not allow it.
bool takeOverKokkos();

}  // namespace latticegas
