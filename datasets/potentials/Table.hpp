#pragma once

#include <array>
#include <string>
#include <vector>

// The rows (r, phi) of a table with those columns, or with any two in that order.

namespace latticegas {

using PotentialRows = std::vector<std::array<double, 2>>;

/// `separators` are tried beside the usual ones.
PotentialRows rowsOfFile(const std::string& file, const std::string& separators);

/// The rows of a table in memory, in which a reader may have filled gaps with zeros. Its first row
/// may have the names of the columns.
PotentialRows rowsOfCells(std::vector<std::vector<std::string>> cells);

}  // namespace latticegas
