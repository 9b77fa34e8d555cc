#pragma once

#include "core/runtime/Inlining.hpp"
#include "core/runtime/Runtime.hpp"

// The loops that kernels run in, and the counters that their threads share.

namespace latticegas {

/// Queues `body(index)` for each index below `count` on the back end.
template <typename Body>
void forEachItem(const char* label, const Device& space, std::int64_t count, const Body& body) {
  announceItems(count);
  Kokkos::parallel_for(
      label, Kokkos::RangePolicy<Device, Kokkos::IndexType<std::int64_t>>(space, 0, count), body);
}

/// The schedule for large items: on a CPU, a thread that is done steals work from a slower one.
using Sharing = Kokkos::Schedule<std::conditional_t<deviceIsHost, Kokkos::Dynamic, Kokkos::Static>>;

/// As `forEachItem`, with the schedule `Sharing`.
template <typename Body>
void shareItems(const char* label, const Device& space, std::int64_t count, const Body& body) {
  Kokkos::RangePolicy<Device, Sharing, Kokkos::IndexType<std::int64_t>> items(space, 0, count);
  announceItems(count);
  Kokkos::parallel_for(label, items.set_chunk_size(1), body);
}

/// Queues `body(row, column)` for each cell of a grid, with neighbouring columns on neighbouring
/// GPU threads.
template <typename Body>
void forEachCell(const char* label, const Device& space, int rows, int columns, const Body& body) {
  const int run = hasGpuShapes() ? 1 : columns;
  const int runs = columns / run;
  forEachItem(
      label, space, std::int64_t{rows} * runs, KOKKOS_LAMBDA(std::int64_t item) LATTICEGAS_FLATTEN {
        // A local copy cannot alias what it stores.
        const Body own = body;  // NOLINT(performance-unnecessary-copy-initialization)
        const auto row = static_cast<int>(item / runs);
        const auto first = static_cast<int>(item % runs);
        for (int column = first, end = first + run; column < end; ++column) {
          own(row, column);
        }
      });
}

/// Adds as unsigned, because a GPU has an atomic instruction only for that, and would otherwise
/// loop.
KOKKOS_INLINE_FUNCTION void addAtomically(std::int64_t* counter, std::int64_t amount) {
  using Native = unsigned long long;
  if (amount != 0) {
#ifndef LATTICEGAS_ON_GPU
    announceAtomic(counter);
#endif
    Kokkos::atomic_add(reinterpret_cast<Native*>(counter), static_cast<Native>(amount));
  }
}

/// For a word whose bits several threads change. The sum wraps round on overflow.
KOKKOS_INLINE_FUNCTION void addAtomically(std::uint32_t* word, std::uint32_t amount) {
  using Native = unsigned;
  Kokkos::atomic_add(reinterpret_cast<Native*>(word), amount);
}

/// Clears them with a kernel, since `deep_copy` may wait for the device.
void clearCounters(const Device& space, const DeviceArray<std::int64_t>& counters);

/// Calls `body(index)` for each index below `count` on the host's threads, and waits. With
/// `Kokkos::Dynamic`, a thread that is done steals work from a slower one.
template <typename Schedule = Kokkos::Static, typename Body>
void forEachOnHost(const char* label, int count, const Body& body) {
  const RuntimeLease lease;
  const Host space;
  Kokkos::parallel_for(
      label, Kokkos::RangePolicy<Host, Kokkos::Schedule<Schedule>>(space, 0, count), body);
  waitFor(space);
}

}  // namespace latticegas
