#pragma once

#include <vtkSMSourceProxy.h>

#include <string_view>

namespace latticegas {

/// Whether a source, which may be null, gives a table of curves and the fluids at each row.
inline bool measuresCurves(vtkSMSourceProxy* source) {
  const std::string_view name =
      source != nullptr && source->GetXMLName() != nullptr ? source->GetXMLName() : "";
  return name == "LatticeGasRockCurves" || name == "LatticeGasDrainage" ||
         name == "LatticeGasRelativePermeability";
}

}  // namespace latticegas
