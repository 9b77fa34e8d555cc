#include "data/TensorArrays.hpp"

#include <vtkDoubleArray.h>

#include "data/Arrays.hpp"

namespace latticegas {

int componentCount(int dimensions, int rank) {
  return static_cast<int>(tensorComponents(rank <= 2 ? 3 : dimensions, rank).size());
}

void addTensors(vtkFieldData* data, const std::string& name, int dimensions, int rank,
                const TensorField& tensors) {
  const auto sites = static_cast<vtkIdType>(tensors.front().size());
  auto* array =
      addArray<vtkDoubleArray>(data, name.c_str(), sites, componentCount(dimensions, rank));
  array->FillValue(0);
  const std::vector<Powers> components = tensorComponents(dimensions, rank);
  for (int index = 0; index < static_cast<int>(components.size()); ++index) {
    const auto [x, y, z] = components[index];
    // The index among XX, YY, ZZ, XY, YZ, XZ, by the powers of y and z.
    constexpr int placeInSymmetricTensor[3][3] = {{0, 5, 2}, {3, 4}, {1}};
    const int component = rank == 2 ? placeInSymmetricTensor[y][z] : index;
    for (vtkIdType site = 0; site < sites; ++site) {
      array->SetTypedComponent(site, component, tensors[index][site]);
    }
    if (rank > 2) {
      array->SetComponentName(
          component, (std::string(x, 'X') + std::string(y, 'Y') + std::string(z, 'Z')).c_str());
    }
  }
}

}  // namespace latticegas
