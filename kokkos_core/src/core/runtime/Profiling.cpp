#include "core/runtime/Profiling.hpp"

#include <string>

#include "core/runtime/Runtime.hpp"

namespace latticegas {

void announceWait() {
  if (Kokkos::Tools::profileLibraryLoaded()) {
    Kokkos::Tools::markEvent("Fence");
  }
}

void announceAtomic(const std::int64_t* counter) {
  static const bool isWanted = hasGpuShapes() && Kokkos::Tools::profileLibraryLoaded();
  if (isWanted) {
    Kokkos::Tools::markEvent("Atomic: " +
                             std::to_string(reinterpret_cast<std::uintptr_t>(counter)));
  }
}

void announceItems(std::int64_t count) {
  if (Kokkos::Tools::profileLibraryLoaded()) {
    Kokkos::Tools::markEvent("Items: " + std::to_string(count));
  }
}

}  // namespace latticegas
