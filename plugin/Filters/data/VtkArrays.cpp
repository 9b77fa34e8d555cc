#include "data/VtkArrays.hpp"

#include <vtkStringArray.h>

#include <cstdlib>

#include "data/Arrays.hpp"

namespace latticegas {

int vtkTypeOf(scans::ValueType type) {
  constexpr int types[] = {VTK_UNSIGNED_CHAR, VTK_SIGNED_CHAR, VTK_UNSIGNED_SHORT, VTK_SHORT,
                           VTK_UNSIGNED_INT,  VTK_INT,         VTK_TYPE_UINT64,    VTK_TYPE_INT64,
                           VTK_FLOAT,         VTK_DOUBLE};
  return types[scans::indexOf(type)];
}

void* VtkArrays::allocate(const std::string& name, scans::ValueType type, std::size_t tuples,
                          int components, Start start) {
  const auto array =
      vtkSmartPointer<vtkDataArray>::Take(vtkDataArray::CreateDataArray(vtkTypeOf(type)));
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  const auto count = static_cast<vtkIdType>(tuples) * components;
  if (start == Start::Zeros) {
    void* const zeros = std::calloc(std::max<vtkIdType>(count, 1), type.bytes);
    if (zeros == nullptr) {
      throw std::bad_alloc();
    }
    array->SetVoidArray(zeros, count, 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  } else if (array->SetNumberOfValues(count)) {
    preferLargePages(array->GetVoidPointer(0), count * type.bytes);
  } else {
    throw std::bad_alloc();
  }
  data_->AddArray(array);
  return array->GetVoidPointer(0);
}

void VtkArrays::addTexts(const std::string& name, const std::vector<std::string>& texts) {
  auto* array = addArray<vtkStringArray>(data_, name.c_str(), 0);
  for (const std::string& text : texts) {
    array->InsertNextValue(text);
  }
}

void VtkArrays::nameComponent(const std::string& array, int component, const char* name) {
  data_->GetAbstractArray(array.c_str())->SetComponentName(component, name);
}

void VtkArrays::remove(const std::string& name) { data_->RemoveArray(name.c_str()); }

bool VtkArrays::has(const std::string& name) const { return data_->HasArray(name.c_str()) != 0; }

Arrays::Entry VtkArrays::entry(const std::string& name) const {
  vtkAbstractArray* array = data_->GetAbstractArray(name.c_str());
  if (array == nullptr) {
    return {};
  }
  auto* numbers = vtkDataArray::SafeDownCast(array);
  Entry copy{numbers == nullptr, {}, {}, array->GetDataTypeAsString()};
  const int components = array->GetNumberOfComponents();
  for (vtkIdType index = 0; index < array->GetNumberOfValues(); ++index) {
    if (numbers != nullptr) {
      copy.numbers.push_back(
          numbers->GetComponent(index / components, static_cast<int>(index % components)));
    } else {
      copy.texts.push_back(array->GetVariantValue(index).ToString());
    }
  }
  return copy;
}

std::optional<Arrays::View> VtkArrays::view(const std::string& name) const {
  vtkDataArray* array = data_->GetArray(name.c_str());
  if (array == nullptr) {
    return {};
  }
  if (!array->HasStandardMemoryLayout() || array->GetDataType() == VTK_BIT) {
    plainCopies_.emplace_back(vtkSmartPointer<vtkDoubleArray>::New())->DeepCopy(array);
    array = plainCopies_.back();
  }
  const bool isReal = array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
  const char kind = isReal ? 'f' : array->GetDataTypeMin() < 0 ? 'i' : 'u';
  return View{array->GetVoidPointer(0), scans::typeOf(kind, array->GetDataTypeSize()).value(),
              static_cast<std::size_t>(array->GetNumberOfTuples()), array->GetNumberOfComponents()};
}

}  // namespace latticegas
