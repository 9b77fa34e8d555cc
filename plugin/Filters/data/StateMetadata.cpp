#include "data/StateMetadata.hpp"

#include <vtkImageData.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkTypeInt64Array.h>

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>
#include <limits>
#include <string>

#include "data/Arrays.hpp"

namespace latticegas {
namespace {

constexpr std::array<const char*, 6> sideKinds = {"Periodic",    "No-slip wall", "Free-slip wall",
                                                  "Moving wall", "Inlet",        "Outlet"};
constexpr std::array<const char*, 5> sideValueNames = {"Density", "VelocityX", "VelocityY",
                                                       "OilFraction", "Charge"};

std::array<double*, sideValueNames.size()> valuesOf(Side& side) {
  return {&side.density, &side.velocity.x, &side.velocity.y, &side.oilFraction, &side.charge};
}

/// Calls `visit(name, values)` for each part of a budget.
template <typename AnyBudget, typename Visitor>
void forEachEntry(AnyBudget& budget, const Visitor& visit) {
  visit("WaterInflow", budget.waterInflow);
  visit("OilInflow", budget.oilInflow);
  visit("ImpulseOfForce", budget.ofForce);
  visit("ImpulseOfWalls", budget.ofWalls);
  visit("ImpulseOfOpenSides", budget.ofOpenSides);
  visit("KicksGivenAndLost", budget.kicksGivenAndLost);
}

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
                         std::int64_t most, vtkIdType index = 0, vtkIdType length = 1) {
  const double value =
      requireEntry<vtkDataArray>(data, name, length)->GetVariantValue(index).ToDouble();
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

Boundaries readBoundaries(vtkFieldData* data) {
  auto* kinds = requireEntry<vtkStringArray>(data, "Boundaries", sideCount);
  auto* values =
      data->HasArray("BoundaryValues") != 0
          ? requireEntry<vtkDataArray>(data, "BoundaryValues", sideCount * sideValueNames.size())
          : nullptr;
  Boundaries boundaries;
  vtkIdType next = 0;
  for (int index = 0; index < sideCount; ++index) {
    const auto* kind = std::find(sideKinds.begin(), sideKinds.end(), kinds->GetValue(index));
    if (kind == sideKinds.end()) {
      throw Error("The field data Boundaries holds \"", kinds->GetValue(index),
                  "\". Set the sides with Lattice Gas Boundaries.");
    }
    boundaries[index].kind = static_cast<SideKind>(kind - sideKinds.begin());
    for (double* value : valuesOf(boundaries[index])) {
      *value = values != nullptr ? values->GetVariantValue(next++).ToDouble() : *value;
    }
  }
  return boundaries;
}

Budget readBudget(vtkFieldData* data) {
  Budget budget;
  forEachEntry(budget, [&](const char* name, auto& values) {
    const auto length = static_cast<vtkIdType>(values.size());
    for (vtkIdType index = 0; index < length && data->HasArray(name) != 0; ++index) {
      values[index] = readInteger(data, name, -maxStep, maxStep, index, length);
    }
  });
  return budget;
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
  const bool hasOil = image->GetPointData()->HasArray(arrays::oil) != 0;
  StateInfo info;
  info.gas = {readLattice(data), hasOil ? Fluids::Two : Fluids::One};
  info.size = sizeOfExtent(image->GetExtent());
  info.seed = static_cast<std::int32_t>(readInteger(data, "Seed", Limits::min(), Limits::max()));
  info.step = readInteger(data, "Step", 0, maxStep);
  info.boundaries = readBoundaries(data);
  info.budget = readBudget(data);
  return info;
}

void writeMetadata(const StateInfo& info, vtkImageData* image) {
  vtkFieldData* data = image->GetFieldData();
  // What the executive passed on from the input, such as a reader's TimeValue, is out of date.
  data->Initialize();
  addArray<vtkTypeInt64Array>(data, "Step", 1)->SetValue(0, info.step);
  addArray<vtkIntArray>(data, "Seed", 1)->SetValue(0, info.seed);
  addArray<vtkStringArray>(data, "Lattice", 1)->SetValue(0, nameOf(info.gas.lattice));
  addArray<vtkIntArray>(data, "FormatVersion", 1)->SetValue(0, stateFormatVersion);
  writeBoundaries(info.boundaries, data);
  forEachEntry(info.budget, [&](const char* name, const auto& values) {
    std::copy(
        values.begin(), values.end(),
        addArray<vtkTypeInt64Array>(data, name, 1, static_cast<int>(values.size()))->GetPointer(0));
  });
}

void writeBoundaries(const Boundaries& boundaries, vtkFieldData* data) {
  auto* kinds = addArray<vtkStringArray>(data, "Boundaries", sideCount);
  auto* values = addArray<vtkDoubleArray>(data, "BoundaryValues", sideCount, sideValueNames.size());
  for (int index = 0; index < sideCount; ++index) {
    Side side = boundaries[index];
    kinds->SetValue(index, sideKinds[static_cast<int>(side.kind)]);
    for (int part = 0; part < values->GetNumberOfComponents(); ++part) {
      values->SetComponentName(part, sideValueNames[part]);
      values->SetComponent(index, part, *valuesOf(side)[part]);
    }
  }
}

}  // namespace latticegas
