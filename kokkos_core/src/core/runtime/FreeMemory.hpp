#pragma once

namespace latticegas {

// Both give bytes, and infinity where there is no limit.

double freeOnMachine();
double freeInAddressSpace();

}  // namespace latticegas
