#include "data/TensorArrays.hpp"

#include <vtkDoubleArray.h>

#include "data/Arrays.hpp"

namespace latticegas {

void addTensors(vtkFieldData* data, const std::string& name, const TensorField& tensors) {
  const int rank = static_cast<int>(tensors.size()) - 1;
  const auto sites = static_cast<vtkIdType>(tensors.front().size());
  auto* array = addArray<vtkDoubleArray>(data, name.c_str(), sites, componentCount(rank));
  array->FillValue(0);
  for (int alongY = 0; alongY <= rank; ++alongY) {
    constexpr int placeInSymmetricTensor[] = {0, 3, 1};  // Among XX, YY, ZZ, XY, YZ, XZ.
    const int component = rank == 2 ? placeInSymmetricTensor[alongY] : alongY;
    for (vtkIdType site = 0; site < sites; ++site) {
      array->SetTypedComponent(site, component, tensors[alongY][site]);
    }
    if (rank > 2) {
      array->SetComponentName(component,
                              (std::string(rank - alongY, 'X') + std::string(alongY, 'Y')).c_str());
    }
  }
}

}  // namespace latticegas
