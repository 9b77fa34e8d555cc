#include <sys/mman.h>

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <memory>

#include "core/Spelling.hpp"
#include "core/runtime/ControlGroups.hpp"
#include "core/runtime/Devices.hpp"
#include "core/runtime/FreeMemory.hpp"
#include "core/runtime/Gpu.hpp"
#include "core/runtime/Runtime.hpp"

namespace latticegas {
namespace {

constexpr double mebibyte = 1 << 20;

/// Gives the advice for the huge pages that lie wholly within an array.
void adviseOnLargePages(void* array, std::size_t bytes, int advice) {
  constexpr std::size_t largePage = std::size_t{2} << 20;
  if (std::align(largePage, largePage, array, bytes) != nullptr) {
    madvise(array, bytes / largePage * largePage, advice);
  }
}

void requireRoom(double bytes, double free, const char* where, Size size, const char* remedy) {
  if (bytes > free) {
    throw Error("A lattice of ", spelled(size), " sites needs ", std::ceil(bytes / mebibyte),
                " MiB of memory ", where, ", and ", std::floor(std::max(free, 0.0) / mebibyte),
                " MiB are free. ", remedy);
  }
}

}  // namespace

void requireMemory(double bytes, Size size, const char* remedy) {
  // Asking the system would cost a small lattice more than its steps.
  if (bytes >= 16 * mebibyte) {
    const double shared = std::min(freeOnMachine(), freeInControlGroups());
    requireRoom(bytes, std::min(shared / ranksOnMachine(), freeInAddressSpace()), "here", size,
                remedy);
  }
}

void requireDeviceMemory(double bytes, Size size) {
  requireRoom(bytes, freeOnDevice(), "on the GPU", size, "Use a smaller Size, or more GPUs.");
  requireMemory(bytes, size);
}

void preferLargePages([[maybe_unused]] void* array, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  adviseOnLargePages(array, bytes, MADV_HUGEPAGE);
#endif
}

void releasePages(void* array, std::size_t bytes) {
  adviseOnLargePages(array, bytes, MADV_DONTNEED);
}

}  // namespace latticegas
