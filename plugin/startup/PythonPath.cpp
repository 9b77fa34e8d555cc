#include "startup/PythonPath.hpp"

#include <dlfcn.h>
#include <vtkPythonInterpreter.h>

#include <filesystem>

#include "datasets/Build.hpp"

/// The Python package compares it with that of its own module.
extern "C" __attribute__((visibility("default"))) const char* latticegasDigestOfSources() {
  return latticegas::digestOfSources();
}

namespace latticegas {

void offerPythonPackage() {
  Dl_info plugin{};
  if (dladdr(reinterpret_cast<void*>(&offerPythonPackage), &plugin) != 0) {
    std::error_code ignored;
    const auto folder = std::filesystem::absolute(plugin.dli_fname, ignored).parent_path();
    vtkPythonInterpreter::PrependPythonPath((folder / "python").c_str());
  }
}

}  // namespace latticegas
