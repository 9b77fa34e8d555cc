#pragma once

#include <latticegas/Ranks.hpp>

#include "scans/Scan.hpp"

namespace latticegas::scans {

/// A warning if the values look smoother with the dimensions in another order, or with their bytes
/// swapped. Otherwise empty. Each rank gives its own block, and all get the same answer.
std::string noteOnScrambling(const Scan& scan, const Block& block, const Ranks& ranks);

}  // namespace latticegas::scans
