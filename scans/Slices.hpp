#pragma once

#include <string>
#include <vector>

namespace latticegas::scans {

/// The files of the one series in a folder, in natural order. Adds a note of any left out.
std::vector<std::string> slicesIn(const std::string& folder, std::vector<std::string>& notes);

/// Adds a note if the numbers in their names have a gap, or are out of order.
void noteOddNumbering(const std::vector<std::string>& files, std::vector<std::string>& notes);

}  // namespace latticegas::scans
