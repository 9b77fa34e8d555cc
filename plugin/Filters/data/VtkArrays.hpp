#pragma once

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include "datasets/Arrays.hpp"

class vtkFieldData;

namespace latticegas {

/// VTK's code for a type, such as VTK_FLOAT.
int vtkTypeOf(scans::ValueType type);

/// The point data, the columns or the field data of a data object, which must outlive it.
class VtkArrays final : public Arrays {
 public:
  explicit VtkArrays(vtkFieldData* data) : data_(data) {}

  void* allocate(const std::string& name, scans::ValueType type, std::size_t tuples, int components,
                 Start start) override;
  void addTexts(const std::string& name, const std::vector<std::string>& texts) override;
  void nameComponent(const std::string& array, int component, const char* name) override;
  void remove(const std::string& name) override;
  [[nodiscard]] bool has(const std::string& name) const override;
  [[nodiscard]] Entry entry(const std::string& name) const override;
  [[nodiscard]] std::optional<View> view(const std::string& name) const override;

 private:
  vtkFieldData* data_;
  /// Copies of the arrays that cannot be viewed in place: those of bits, or with their components
  /// stored apart.
  mutable std::vector<vtkSmartPointer<vtkDataArray>> plainCopies_;
};

}  // namespace latticegas
