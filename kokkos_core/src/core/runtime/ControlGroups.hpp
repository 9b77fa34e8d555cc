#pragma once

#include <latticegas/Export.hpp>
#include <string>

// Containers and batch systems limit a control group, or one of its ancestors, in version 1 or 2.
// Both limits are infinite where there is none. `root` stands for / in the system's paths.

namespace latticegas {

/// In bytes.
LATTICEGAS_EXPORT double freeInControlGroups(const std::string& root = "");

/// The cores that it may use, or its quota of their time if that is less.
LATTICEGAS_EXPORT double coresInControlGroups(const std::string& root = "");

/// The number that follows `key` in a file, or with no key the number that opens it.
double readNumber(const std::string& path, const std::string& key, double fallback);

}  // namespace latticegas
