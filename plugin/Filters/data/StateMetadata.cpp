#include "data/StateMetadata.hpp"

#include <vtkImageData.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkTypeInt64Array.h>

#include <cmath>
#include <latticegas/Error.hpp>
#include <limits>
#include <string>

#include "data/Arrays.hpp"

namespace latticegas {
namespace {

constexpr int sideCount = 4;
constexpr const char* periodic = "Periodic";

const char* nameOf(Lattice lattice) {
  return lattice == Lattice::Hexagonal ? "Hexagonal" : "Hexagonal with rest";
}

template <typename Array>
Array* requireEntry(vtkFieldData* data, const char* name, vtkIdType length) {
  vtkAbstractArray* entry = data->GetAbstractArray(name);
  if (entry == nullptr) {
    throw Error("The input is no lattice state: its field data has no ", name,
                ". Keep the field data of the state that it was made from.");
  }
  Array* array = Array::SafeDownCast(entry);
  if (array == nullptr || array->GetNumberOfValues() != length) {
    throw Error("The field data ", name, " holds ", entry->GetNumberOfValues(), " values of type ",
                entry->GetDataTypeAsString(), ". Give it ", length,
                std::is_same_v<Array, vtkStringArray> ? " of type string." : " of a number type.");
  }
  return array;
}

std::int64_t readInteger(vtkFieldData* data, const char* name, std::int64_t least,
                         std::int64_t most) {
  const double value = requireEntry<vtkDataArray>(data, name, 1)->GetComponent(0, 0);
  if (!(value >= static_cast<double>(least) && value <= static_cast<double>(most)) ||
      value != std::floor(value)) {
    throw Error("The field data ", name, " is ", value, ". Use a whole number from ", least, " to ",
                most, ".");
  }
  return static_cast<std::int64_t>(value);
}

Lattice readLattice(vtkFieldData* data) {
  const std::string name = requireEntry<vtkStringArray>(data, "Lattice", 1)->GetValue(0);
  for (const Lattice lattice : {Lattice::HexagonalWithRest, Lattice::Hexagonal}) {
    if (name == nameOf(lattice)) {
      return lattice;
    }
  }
  throw Error("The field data Lattice is \"", name, "\". Use \"",
              nameOf(Lattice::HexagonalWithRest), "\" or \"", nameOf(Lattice::Hexagonal), "\".");
}

void checkBoundaries(vtkFieldData* data) {
  auto* sides = requireEntry<vtkStringArray>(data, "Boundaries", sideCount);
  for (int side = 0; side < sideCount; ++side) {
    if (sides->GetValue(side) != periodic) {
      throw Error("The field data Boundaries holds \"", sides->GetValue(side), "\". Use \"",
                  periodic, "\".");
    }
  }
}

}  // namespace

StateInfo readMetadata(vtkImageData* image) {
  using Limits = std::numeric_limits<std::int32_t>;
  vtkFieldData* data = image->GetFieldData();
  if (const auto version = readInteger(data, "FormatVersion", 1, Limits::max());
      version > stateFormatVersion) {
    throw Error("The state has FormatVersion ", version, ", and this LatticeGas reads up to ",
                stateFormatVersion, ". Open it with a newer LatticeGas.");
  }
  checkBoundaries(data);
  const bool hasOil = image->GetPointData()->HasArray(arrays::oil) != 0;
  StateInfo info;
  info.gas = {readLattice(data), hasOil ? Fluids::Two : Fluids::One};
  info.size = sizeOfExtent(image->GetExtent());
  info.seed = static_cast<std::int32_t>(readInteger(data, "Seed", Limits::min(), Limits::max()));
  info.step = readInteger(data, "Step", 0, maxStep);
  return info;
}

void writeMetadata(const StateInfo& info, vtkImageData* image) {
  vtkFieldData* data = image->GetFieldData();
  // What the executive passed on from the input, such as a reader's TimeValue, is out of date.
  data->Initialize();
  addArray<vtkTypeInt64Array>(data, "Step", 1)->SetValue(0, info.step);
  addArray<vtkIntArray>(data, "Seed", 1)->SetValue(0, info.seed);
  addArray<vtkStringArray>(data, "Lattice", 1)->SetValue(0, nameOf(info.gas.lattice));
  auto* sides = addArray<vtkStringArray>(data, "Boundaries", sideCount);
  for (int side = 0; side < sideCount; ++side) {
    sides->SetValue(side, periodic);
  }
  addArray<vtkIntArray>(data, "FormatVersion", 1)->SetValue(0, stateFormatVersion);
}

}  // namespace latticegas
