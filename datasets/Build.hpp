#pragma once

namespace latticegas {

/// A hash of the sources that decide results. Two builds with the same hash give the same bits.
const char* digestOfSources();

}  // namespace latticegas
