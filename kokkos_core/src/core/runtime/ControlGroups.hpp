#pragma once

#include <latticegas/Export.hpp>
#include <string>

// Containers and batch systems set their limits on a Linux control group (version 1 or 2), or on
// one of its ancestors. Both functions return infinity where there is no limit. `root` stands for /
// in the system's paths.

namespace latticegas {

/// The free memory, in bytes.
LATTICEGAS_EXPORT double freeInControlGroups(const std::string& root = "");

/// The number of cores that this process may use, or its quota of CPU time in cores if that is
/// less.
LATTICEGAS_EXPORT double coresInControlGroups(const std::string& root = "");

/// The number that follows `key` in a file, or with no key the number that opens it.
double readNumber(const std::string& path, const std::string& key, double fallback);

}  // namespace latticegas
