#pragma once

#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkNew.h>

#include <latticegas/Machine.hpp>
#include <new>
#include <type_traits>

#include "datasets/StateMetadata.hpp"

namespace latticegas {

/// The values of the array Species: 1 for water, 2 for oil and 3 for surfactant.
constexpr int speciesOfColor(int color) { return color > 0 ? 1 : color < 0 ? 2 : 3; }

/// Adds an uninitialised array, which replaces any of the same name.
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
