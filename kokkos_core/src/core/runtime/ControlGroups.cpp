#include "core/runtime/ControlGroups.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <latticegas/Error.hpp>

namespace latticegas {
namespace {

/// The least of `limitIn(folder, isVersion2)` over this process's groups and their ancestors. A
/// container may see the host's name for its group, and yet have that group at the mount itself.
template <typename Limit>
double leastOverGroups(const std::string& root, const std::string& controller,
                       const Limit& limitIn) {
  std::ifstream groups(root + "/proc/self/cgroup");
  double least = HUGE_VAL;
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    const bool isVersion2 = controllers.empty();
    if (!isVersion2 &&
        joined(",", controllers, ",").find(joined(",", controller, ",")) == std::string::npos) {
      continue;
    }
    const std::string mount = joined(root, "/sys/fs/cgroup", isVersion2 ? "" : "/" + controller);
    for (;; group.erase(group.rfind('/'))) {
      least = std::min(least, limitIn(mount + group, isVersion2));
      if (group.find('/') == std::string::npos) {
        break;
      }
    }
  }
  return least;
}

}  // namespace

double readNumber(const std::string& path, const std::string& key, double fallback) {
  std::ifstream file(path);
  for (std::string word; word != key && file >> word;) {
  }
  double value = 0;
  return file >> value ? value : fallback;
}

// Cached files count as free, since the system drops them when it must.
double freeInControlGroups(const std::string& root) {
  return leastOverGroups(root, "memory", [](const std::string& folder, bool isVersion2) {
    return readNumber(folder + (isVersion2 ? "/memory.max" : "/memory.limit_in_bytes"), "",
                      HUGE_VAL) -
           readNumber(folder + "/memory.stat", isVersion2 ? "anon" : "total_rss", 0) -
           readNumber(folder + "/memory.stat", isVersion2 ? "shmem" : "total_shmem", 0);
  });
}

double coresInControlGroups(const std::string& root) {
  const double listed =
      leastOverGroups(root, "cpuset", [](const std::string& folder, bool isVersion2) {
        // A list of cores, such as 0-3,8.
        std::ifstream list(folder +
                           (isVersion2 ? "/cpuset.cpus.effective" : "/cpuset.effective_cpus"));
        double count = 0;
        for (long first = 0; list >> first; list.ignore()) {
          long last = first;
          if (list.peek() == '-') {
            list.ignore() >> last;
          }
          count += static_cast<double>(last - first + 1);
        }
        return count > 0 ? count : HUGE_VAL;
      });
  const double timed = leastOverGroups(root, "cpu", [](const std::string& folder, bool isVersion2) {
    double quota = 0;
    double period = 0;
    if (isVersion2) {
      std::ifstream(folder + "/cpu.max") >> quota >> period;
    } else {
      quota = readNumber(folder + "/cpu.cfs_quota_us", "", 0);
      period = readNumber(folder + "/cpu.cfs_period_us", "", 0);
    }
    return quota > 0 && period > 0 ? quota / period : HUGE_VAL;
  });
  return std::min(listed, timed);
}

}  // namespace latticegas
