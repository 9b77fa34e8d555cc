#pragma once

#include <Kokkos_Core.hpp>
#include <vector>

namespace latticegas {

using Device = Kokkos::DefaultExecutionSpace;
using Host = Kokkos::DefaultHostExecutionSpace;

/// Keeps Kokkos running. Whatever owns a view or launches a kernel holds one, declared before its
/// views. Kokkos cannot start twice, so it starts with the first lease and stops at exit.
class RuntimeLease {
 public:
  RuntimeLease();
  ~RuntimeLease();
  RuntimeLease(const RuntimeLease&) = delete;
  RuntimeLease& operator=(const RuntimeLease&) = delete;

  /// Throws if this thread may not launch kernels.
  static void checkThread();
};

/// The number of MPI ranks on this machine, as their launcher tells it.
int ranksOnMachine();

template <typename Value>
using DeviceArray = Kokkos::View<Value*, Device::memory_space>;

template <typename Value>
DeviceArray<Value> toDevice(const std::string& label, const std::vector<Value>& values) {
  DeviceArray<Value> array(label, values.size());
  Kokkos::deep_copy(array,
                    Kokkos::View<const Value*, Kokkos::HostSpace>(values.data(), values.size()));
  return array;
}

/// On CPUs, the values themselves. They must outlive it.
template <typename Value>
DeviceArray<Value> seenFromDevice(const Value* values, std::size_t count) {
  return Kokkos::create_mirror_view_and_copy(
      Device::memory_space(),
      Kokkos::View<Value*, Kokkos::HostSpace>(const_cast<Value*>(values), count));
}

template <typename Value>
DeviceArray<Value> seenFromDevice(const std::vector<Value>& values) {
  return seenFromDevice(values.data(), values.size());
}

/// Brings back what the work on `space` has written to values that it saw.
template <typename Value>
void copyBack(const Device& space, const DeviceArray<Value>& seen, std::vector<Value>& values) {
  Kokkos::deep_copy(space, Kokkos::View<Value*, Kokkos::HostSpace>(values.data(), values.size()),
                    seen);
  space.fence();
}

/// Whether kernels run on a few threads that each take much work, and not on a GPU.
constexpr bool deviceIsHost = std::is_same_v<Device, Host>;

/// Queues `body(index)` for each index below `count` on the back end.
template <typename Body>
void forEachItem(const char* label, const Device& space, std::int64_t count, const Body& body) {
  Kokkos::parallel_for(
      label, Kokkos::RangePolicy<Device, Kokkos::IndexType<std::int64_t>>(space, 0, count), body);
}

/// Calls `body(index)` for each index below `count` on the host's threads, and waits.
template <typename Body>
void forEachOnHost(const char* label, int count, const Body& body) {
  const RuntimeLease lease;
  const Host space;
  Kokkos::parallel_for(label, Kokkos::RangePolicy<Host>(space, 0, count), body);
  space.fence();
}

}  // namespace latticegas
