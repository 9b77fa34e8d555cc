#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <limits>
#include <memory>
#include <string>

#include "core/Spelling.hpp"
#include "core/runtime/Runtime.hpp"

namespace latticegas {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr double mebibyte = 1 << 20;

/// The number that follows `key` in a file, or with no key the number that opens it.
double readNumber(const std::string& path, const std::string& key, double fallback) {
  std::ifstream file(path);
  for (std::string word; word != key && file >> word;) {
  }
  double value = 0;
  return file >> value ? value : fallback;
}

double freeOnMachine() {
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return 1024 * readNumber("/proc/meminfo", "MemAvailable:", installed / 1024);
}

/// Containers and batch systems limit a control group, or one of its ancestors.
double freeInControlGroup() {
  std::ifstream groups("/proc/self/cgroup");
  std::string group;
  for (std::string line; std::getline(groups, line);) {
    if (line.rfind("0::/", 0) == 0) {
      group = line.substr(3);
    }
  }
  double least = unlimited;
  for (; !group.empty(); group.erase(group.rfind('/'))) {
    const std::string folder = "/sys/fs/cgroup" + group;
    least = std::min(least, readNumber(folder + "/memory.max", "", unlimited) -
                                readNumber(folder + "/memory.stat", "anon", 0));
  }
  return std::min(least, readNumber("/sys/fs/cgroup/memory.max", "", unlimited));
}

double freeInAddressSpace() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return unlimited;
  }
  return static_cast<double>(limit.rlim_cur) - 1024 * readNumber("/proc/self/status", "VmSize:", 0);
}

/// For those that lie wholly within an array.
void adviseOnLargePages(void* array, std::size_t bytes, int advice) {
  constexpr std::size_t largePage = std::size_t{2} << 20;
  if (std::align(largePage, largePage, array, bytes) != nullptr) {
    madvise(array, bytes / largePage * largePage, advice);
  }
}

}  // namespace

void requireMemory(double bytes, Size size, const char* remedy) {
  // Asking the system would cost a small lattice more than its steps.
  if (bytes < 16 * mebibyte) {
    return;
  }
  const double free = std::min(std::min(freeOnMachine(), freeInControlGroup()) / ranksOnMachine(),
                               freeInAddressSpace());
  if (bytes > free) {
    throw Error("A lattice of ", spelled(size), " sites needs ", std::ceil(bytes / mebibyte),
                " MiB of memory here, and ", std::floor(std::max(free, 0.0) / mebibyte),
                " MiB are free. ", remedy);
  }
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
