#pragma once

#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkNew.h>

#include <latticegas/Machine.hpp>
#include <new>
#include <type_traits>

namespace latticegas {

/// The names of a state's point arrays.
namespace arrays {
constexpr const char* water = "WaterChannels";
constexpr const char* oil = "OilChannels";
constexpr const char* solid = "Solid";
constexpr const char* wallCharge = "WallCharge";
constexpr const char* color = "Color";
constexpr const char* mass = "Mass";
}  // namespace arrays

/// Adds an array whose values are not yet set, in place of any of that name.
template <typename Array>
Array* addArray(vtkFieldData* data, const char* name, vtkIdType tuples, int components = 1) {
  const vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfComponents(components);
  if (!array->SetNumberOfValues(tuples * components)) {
    throw std::bad_alloc();
  }
  if constexpr (std::is_base_of_v<vtkDataArray, Array>) {
    preferLargePages(array->GetPointer(0), tuples * components * sizeof(typename Array::ValueType));
  }
  data->AddArray(array);
  return array;
}

inline void addValue(vtkFieldData* data, const char* name, double value) {
  addArray<vtkDoubleArray>(data, name, 1)->SetValue(0, value);
}

}  // namespace latticegas
