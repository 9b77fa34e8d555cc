#pragma once

#include <string>
#include <vector>

namespace latticegas::scans {

/// The files of the one series in a folder, in natural order. Adds a note of any left out.
std::vector<std::string> slicesIn(const std::string& folder, std::vector<std::string>& notes);

/// Adds notes if the names make no series, one does not fit the series, or their numbers have a gap
/// or are out of order. The files need numbers only if they `areSingleSlices`.
void noteOddNames(const std::vector<std::string>& files, bool areSingleSlices,
                  std::vector<std::string>& notes);

/// Whether a measurement writes a file of this name, which is then no part of a scan.
bool isNameOfResult(const std::string& file);

}  // namespace latticegas::scans
