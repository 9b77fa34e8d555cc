#pragma once

#include <cstdint>

// Events for a profiler that Kokkos does not report by itself. Without a profiler, these do
// nothing.

namespace latticegas {

void announceWait();

/// Reports how many threads the next kernel could keep busy.
void announceItems(std::int64_t count);

/// Reports only on a CPU with `hasGpuShapes`, where it shows which counters a GPU's threads would
/// contend for.
void announceAtomic(const std::int64_t* counter);

}  // namespace latticegas
