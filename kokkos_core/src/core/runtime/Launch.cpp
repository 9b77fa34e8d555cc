#include "core/runtime/Launch.hpp"

namespace latticegas {

// It must not be inline. nvcc copies a lambda through a pointer that each source file keeps for
// itself, so a lambda that two files share can be copied through one that is still null.
void clearCounters(const Device& space, const DeviceArray<std::int64_t>& counters) {
  forEachItem(
      "LatticeGas::Step::clearCounters", space, static_cast<std::int64_t>(counters.size()),
      KOKKOS_LAMBDA(std::int64_t index) { counters(index) = 0; });
}

}  // namespace latticegas
