#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace latticegas {

/// What Kokkos has reported to its profiling hooks, once it was told to load this library.
struct KokkosEvents {
  std::int64_t launches = 0;
  std::int64_t allocations = 0;
  std::int64_t copies = 0;
  std::int64_t bytesCopied = 0;
  std::int64_t fences = 0;  ///< Includes the engine's own reports, since Kokkos 3.4 gives none.
  std::int64_t mostAtomicsOnACounter = 0;  ///< Within one launch, and on one thread.
  /// For each kernel label, the largest number of work items that it has announced, or 0 for none.
  std::map<std::string, std::int64_t> mostItems;
};

KokkosEvents& kokkosEvents();

}  // namespace latticegas
