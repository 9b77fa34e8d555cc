// Usage: latticegas-containers FILE hdf5|matlab|netcdf [INDEX]
// Describes the pictures and volumes in a file, or writes the values of one to the standard output.
//
// The libraries of these formats crash or hang on some damaged files, which must not take ParaView
// with them. So they run in this program, which also spares every other scan their loading. The
// system frees their handles when it ends.

#include <sys/resource.h>
#include <sys/time.h>

#include <cmath>
#include <cstdio>
#include <iostream>
#include <map>
#include <memory>

#include "scans/containers/Variable.hpp"

namespace latticegas::scans {
namespace {

/// Sets a timer that kills the program if it takes far more processor time than this number of
/// bytes needs.
void allowTimeFor(std::size_t bytes) {
  const itimerval limit{{}, {static_cast<time_t>(5 + (bytes >> 22)), 0}};
  setitimer(ITIMER_PROF, &limit, nullptr);
}

/// The size along x, y and z. It is empty unless the variable is a picture or a volume.
std::vector<std::size_t> sizeOfVariable(const Variable& variable) {
  std::vector<std::size_t> size = variable.shape;
  if (!variable.runsZFastest) {
    std::reverse(size.begin(), size.end());
  }
  dropSurplusAxes(size);
  const auto longAxes =
      std::count_if(size.begin(), size.end(), [](auto count) { return count > 1; });
  return size.size() <= 3 && longAxes >= 2 ? size : std::vector<std::size_t>();
}

std::string onOneLine(std::string text) {
  std::replace(text.begin(), text.end(), '\n', ' ');
  return text;
}

void describe(const Variable& variable) {
  std::cout << "name=" << onOneLine(variable.name) << "\ntype=" << variable.type.name << "\nsize=";
  for (const std::size_t count : sizeOfVariable(variable)) {
    std::cout << count << ' ';
  }
  std::cout << "\nspacing=";
  std::cout.precision(7);  // Most files hold floats.
  for (const double edge : variable.spacing) {
    std::cout << (std::isfinite(edge) ? edge : 0) << ' ';
  }
  std::cout << "\nfastest=" << (variable.runsZFastest ? 'z' : 'x')
            << "\nunknown=" << onOneLine(variable.unknownSize)
            << "\nunits=" << onOneLine(variable.units) << '\n';
  for (std::size_t index = 0; index < variable.notes.size(); ++index) {
    std::cout << "note" << index << '=' << onOneLine(variable.notes[index]) << '\n';
  }
}

void writeValues(const Variable& variable) {
  std::size_t layerBytes = variable.type.bytes;
  for (std::size_t axis = 1; axis < variable.shape.size(); ++axis) {
    layerBytes *= variable.shape[axis];
  }
  const std::size_t layers = variable.shape.front();
  const std::size_t stride = std::clamp<std::size_t>(variable.layersPerChunk, 1, layers);
  // NOLINTNEXTLINE(modernize-make-unique): that would write zeros, before the file proves damaged.
  const std::unique_ptr<char[]> values(new char[stride * layerBytes]);
  for (std::size_t first = 0; first < layers && std::cout; first += stride) {
    const std::size_t count = std::min(stride, layers - first);
    allowTimeFor(count * layerBytes);
    variable.read(first, count, values.get());
    std::cout.write(values.get(), static_cast<std::streamsize>(count * layerBytes));
  }
}

void run(const std::vector<std::string>& arguments) {
  const std::map<std::string, decltype(&variablesOfHdf5)> readers{
      {"hdf5", variablesOfHdf5}, {"matlab", variablesOfMatlab}, {"netcdf", variablesOfNetcdf}};
  allowTimeFor(0);
  const std::string& file = arguments.at(0);
  std::vector<Variable> variables =
      readers.at(arguments.at(1) == "hdf5" && isNetcdf4(file) ? "netcdf" : arguments[1])(file);
  for (const Variable& one : variables) {
    if (arguments.size() == 2 && sizeOfVariable(one).empty() &&
        (one.shape.empty() || one.shape.size() > 3)) {
      std::cout << "unreadable=" << onOneLine(one.name) << '\n';
    }
  }
  const auto isNoImage = [](const Variable& one) { return sizeOfVariable(one).empty(); };
  variables.erase(std::remove_if(variables.begin(), variables.end(), isNoImage), variables.end());
  if (arguments.size() > 2) {
    writeValues(variables.at(std::stoul(arguments[2])));
  } else {
    std::for_each(variables.begin(), variables.end(), describe);
  }
}

}  // namespace
}  // namespace latticegas::scans

int main(int count, char** words) {
  const rlimit noCoreFile{};
  setrlimit(RLIMIT_CORE, &noCoreFile);
  int status = 0;
  try {
    latticegas::scans::run({words + 1, words + count});
  } catch (const std::exception& error) {
    std::cerr << error.what();
    status = 1;
  }
  std::cout.flush();
  std::_Exit(status);  // HDF5 would complain of the open handles.
}
