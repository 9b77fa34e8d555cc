#pragma once

#include <array>
#include <string>
#include <vector>

// The rows (r, phi) of a table with those columns, or with any two in that order.

namespace latticegas {

using PotentialRows = std::vector<std::array<double, 2>>;

/// `separators` are tried beside the usual ones.
PotentialRows rowsOfFile(const std::string& file, const std::string& separators);

/// Of a table that a program made, perhaps from one in which a reader left zeros for gaps. Its
/// first row may have the names of the columns.
PotentialRows rowsOfCells(std::vector<std::vector<std::string>> cells);

}  // namespace latticegas
