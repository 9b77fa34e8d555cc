#pragma once

namespace latticegas {

// All in bytes, and infinite where there is no limit.

double freeOnMachine();
double freeInAddressSpace();

}  // namespace latticegas
