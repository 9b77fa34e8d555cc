#include "core/runtime/FreeMemory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <cmath>

#include "core/runtime/ControlGroups.hpp"

namespace latticegas {

double freeOnMachine() {
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return 1024 * readNumber("/proc/meminfo", "MemAvailable:", installed / 1024);
}

double freeInAddressSpace() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return HUGE_VAL;
  }
  return static_cast<double>(limit.rlim_cur) - 1024 * readNumber("/proc/self/status", "VmSize:", 0);
}

}  // namespace latticegas
