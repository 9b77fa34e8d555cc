#pragma once

#include <latticegas/Ranks.hpp>

#include "core/runtime/Runtime.hpp"

namespace latticegas {

/// Sums a few values on the device over all ranks. The caller must call `agree` first.
template <int Count>
void sumOverRanks(const Device& space, const Ranks& ranks,
                  const DeviceArray<std::int64_t>& values) {
  std::int64_t sums[Count];
  const Kokkos::View<std::int64_t*, Kokkos::HostSpace> onHost(sums, Count);
  Kokkos::deep_copy(space, onHost, values);
  waitFor(space);
  ranks.exchange().sum(sums, Count);
  Kokkos::deep_copy(space, values, onHost);
  waitFor(space);
}

}  // namespace latticegas
