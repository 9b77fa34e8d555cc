#include "KokkosEvents.hpp"

#include <algorithm>
#include <cstdlib>
#include <string_view>
#include <unordered_map>
#include <utility>

namespace latticegas {

KokkosEvents& kokkosEvents() {
  // This is never freed, because Kokkos calls the hooks until the very end of the program.
  static KokkosEvents& events = *new KokkosEvents;
  return events;
}

namespace {

std::int64_t announcedItems = 0;
std::unordered_map<std::int64_t, std::int64_t> atomicsByAddress;

/// The engine announces the events "Fence", "Items: count" and "Atomic: address".
void hear(std::string_view event) {
  const std::string_view kind = event.substr(0, event.find(':'));
  const auto number = [&] { return std::strtoll(&event[kind.size() + 1], nullptr, 10); };
  KokkosEvents& events = kokkosEvents();
  if (kind == "Fence") {
    ++events.fences;
  } else if (kind == "Items") {
    announcedItems = number();
  } else if (kind == "Atomic") {
    events.mostAtomicsOnACounter =
        std::max(events.mostAtomicsOnACounter, ++atomicsByAddress[number()]);
  }
}

void countLaunch(const char* label) {
  ++kokkosEvents().launches;
  atomicsByAddress.clear();
  std::int64_t& most = kokkosEvents().mostItems[label];
  most = std::max(most, std::exchange(announcedItems, 0));
}

}  // namespace
}  // namespace latticegas

// Kokkos looks these up by name. They leave out the arguments that they do not need.
extern "C" {

void kokkosp_request_tool_settings(std::uint32_t /*count*/, bool* fencesRoundKernels) {
  *fencesRoundKernels = false;
}

void kokkosp_profile_event(const char* name) { latticegas::hear(name); }

void kokkosp_begin_parallel_for(const char* label) { latticegas::countLaunch(label); }
void kokkosp_begin_parallel_scan(const char* label) { latticegas::countLaunch(label); }

/// A reduction waits for its result, so it also counts as a fence.
void kokkosp_begin_parallel_reduce(const char* label) {
  latticegas::countLaunch(label);
  ++latticegas::kokkosEvents().fences;
}

void kokkosp_allocate_data() { ++latticegas::kokkosEvents().allocations; }

struct SpaceName {
  char letters[64];
};

void kokkosp_begin_deep_copy(SpaceName /*to*/, const char* /*label*/, const void* /*target*/,
                             SpaceName /*from*/, const char* /*label*/, const void* /*source*/,
                             std::int64_t bytes) {
  ++latticegas::kokkosEvents().copies;
  latticegas::kokkosEvents().bytesCopied += bytes;
}

void kokkosp_begin_fence() { ++latticegas::kokkosEvents().fences; }
}
