#pragma once

#include <cstdint>

// What Kokkos does not tell a profiler by itself. Without one, these do nothing.

namespace latticegas {

void announceWait();

/// How many threads the next kernel could keep busy.
void announceItems(std::int64_t count);

/// Only on a CPU with GPU shapes, where it shows what a GPU's threads would queue for.
void announceAtomic(const std::int64_t* counter);

}  // namespace latticegas
