#pragma once

#include <functional>
#include <string>
#include <vector>

#include "scans/ValueType.hpp"

namespace latticegas::scans {

/// An array of numbers in a file that may hold many.
struct Variable {
  std::string name;
  ValueType type;
  /// The slowest index in the file comes first. The shape is empty for an object that may hold a
  /// scan but cannot be read, such as a structure.
  std::vector<std::size_t> shape;
  /// Whether the slowest index is x, and not z.
  bool runsZFastest = false;
  std::vector<double> spacing{};  ///< Along x, y and z. It is empty if the file has none.
  std::string units{};            ///< One for all axes, or a word for each.
  std::string unknownSize{};  ///< An attribute that may give the spacing, and is not understood.
  std::vector<std::string> notes{};  ///< Each completes "The file ...".
  /// The layers along the slowest index that are compressed together.
  std::size_t layersPerChunk = 1;
  /// Reads `count` layers along the slowest index, in the machine's byte order.
  std::function<void(std::size_t first, std::size_t count, void* values)> read{};
};

// These throw a clause that says what is wrong with the file. If it starts with "has", the file is
// sound, and the clause ends with a remedy.

std::vector<Variable> variablesOfHdf5(const std::string& file);
std::vector<Variable> variablesOfMatlab(const std::string& file);
std::vector<Variable> variablesOfNetcdf(const std::string& file);

/// Whether an HDF5 file is netCDF-4, whatever its name.
bool isNetcdf4(const std::string& file);

}  // namespace latticegas::scans
