#pragma once

#include <latticegas/Export.hpp>
#include <string>

namespace latticegas {

// All in bytes, and infinite where there is no limit.

double freeOnMachine();
double freeInAddressSpace();

/// Containers and batch systems limit a control group, or one of its ancestors, in version 1 or 2.
/// `root` stands for / in the paths of the system's files.
LATTICEGAS_EXPORT double freeInControlGroups(const std::string& root = "");

}  // namespace latticegas
