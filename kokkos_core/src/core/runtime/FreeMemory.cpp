#include "core/runtime/FreeMemory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <latticegas/Error.hpp>
#include <limits>

namespace latticegas {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The number that follows `key` in a file, or with no key the number that opens it.
double readNumber(const std::string& path, const std::string& key, double fallback) {
  std::ifstream file(path);
  for (std::string word; word != key && file >> word;) {
  }
  double value = 0;
  return file >> value ? value : fallback;
}

/// Cached files count as free, since the system drops them when it must.
struct Hierarchy {
  const char* mount;
  const char* limit;
  const char* anonymous;
  const char* shared;
};

constexpr Hierarchy version1{"/sys/fs/cgroup/memory", "/memory.limit_in_bytes", "total_rss",
                             "total_shmem"};
constexpr Hierarchy version2{"/sys/fs/cgroup", "/memory.max", "anon", "shmem"};

/// A container may see the host's name for its group, and yet have that group at the mount itself.
double freeUpFrom(std::string group, const Hierarchy& hierarchy, const std::string& root) {
  for (double least = unlimited;; group.erase(group.rfind('/'))) {
    const std::string folder = joined(root, hierarchy.mount, group);
    least = std::min(least, readNumber(folder + hierarchy.limit, "", unlimited) -
                                readNumber(folder + "/memory.stat", hierarchy.anonymous, 0) -
                                readNumber(folder + "/memory.stat", hierarchy.shared, 0));
    if (group.find('/') == std::string::npos) {
      return least;
    }
  }
}

}  // namespace

double freeOnMachine() {
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return 1024 * readNumber("/proc/meminfo", "MemAvailable:", installed / 1024);
}

double freeInAddressSpace() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return unlimited;
  }
  return static_cast<double>(limit.rlim_cur) - 1024 * readNumber("/proc/self/status", "VmSize:", 0);
}

double freeInControlGroups(const std::string& root) {
  std::ifstream groups(root + "/proc/self/cgroup");
  double least = unlimited;
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    if (controllers.empty() || controllers.find("memory") != std::string::npos) {
      least = std::min(least, freeUpFrom(group, controllers.empty() ? version2 : version1, root));
    }
  }
  return least;
}

}  // namespace latticegas
