#pragma once

#include <Kokkos_Core.hpp>
#include <latticegas/Lattice.hpp>
#include <vector>

#include "core/runtime/Gpu.hpp"
#include "core/runtime/Profiling.hpp"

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

  /// Throws if this thread may not launch kernels, or its `EngineTurn` asks it to stop.
  static void checkThread();
};

/// As `requireMemory`, for data in the back end's memory. A GPU's data also passes through the
/// host, so both must have room.
void requireDeviceMemory(double bytes, Size size);

/// A fence that profilers see. Kokkos 3.4 would not report it to them.
template <typename Space>
void waitFor(const Space& space) {
  announceWait();
  space.fence();
  if constexpr (!std::is_same_v<Space, Host>) {
    requireKernelsLaunched();
  }
}

template <typename Value>
using DeviceArray = Kokkos::View<Value*, Device::memory_space>;

template <typename Value>
DeviceArray<Value> toDevice(const std::string& label, const std::vector<Value>& values) {
  DeviceArray<Value> array(label, values.size());
  Kokkos::deep_copy(array,
                    Kokkos::View<const Value*, Kokkos::HostSpace>(values.data(), values.size()));
  return array;
}

/// A copy of the values on the device. On CPUs it is the values themselves, so they must outlive
/// it.
template <typename Value>
DeviceArray<Value> mirrorOnDevice(const Value* values, std::size_t count) {
  return Kokkos::create_mirror_view_and_copy(
      Device::memory_space(),
      Kokkos::View<Value*, Kokkos::HostSpace>(const_cast<Value*>(values), count));
}

template <typename Value>
DeviceArray<Value> mirrorOnDevice(const std::vector<Value>& values) {
  return mirrorOnDevice(values.data(), values.size());
}

/// Keeps objects where kernels can read them: tables, and whatever is too large for a kernel's
/// arguments. On a GPU these are copies of their bytes. The originals must outlive this, and not
/// change.
class DeviceCopies {
 public:
  template <typename Object>
  const Object* of(const Object* objects, std::size_t count = 1) {
    bytes_.push_back(
        mirrorOnDevice(reinterpret_cast<const std::uint8_t*>(objects), count * sizeof(Object)));
    return reinterpret_cast<const Object*>(bytes_.back().data());
  }
  template <typename Object>
  const Object* of(const std::vector<Object>& objects) {
    return of(objects.data(), objects.size());
  }

 private:
  std::vector<DeviceArray<std::uint8_t>> bytes_;
};

/// Copies the results of the work on `space` from a `mirrorOnDevice` array back to its values, and
/// waits.
template <typename Value>
void copyBack(const Device& space, const DeviceArray<Value>& seen, std::vector<Value>& values) {
  Kokkos::deep_copy(space, Kokkos::View<Value*, Kokkos::HostSpace>(values.data(), values.size()),
                    seen);
  waitFor(space);
}

constexpr bool deviceIsHost = std::is_same_v<Device, Host>;

/// Whether work is cut into the many small items that a GPU needs, and not into a few large ones.
/// Tests ask for that on a CPU by setting LATTICEGAS_GPU_SHAPES.
bool hasGpuShapes();

}  // namespace latticegas
