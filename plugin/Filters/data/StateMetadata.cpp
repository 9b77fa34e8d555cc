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
#include <vector>

#include "data/Arrays.hpp"

namespace latticegas {
namespace {

constexpr std::array<const char*, 8> sideKinds = {"Periodic",    "No-slip wall", "Free-slip wall",
                                                  "Moving wall", "Inlet",        "Outlet",
                                                  "Water plate", "Oil plate"};
/// In the order of `Budget::Account`.
constexpr std::array<const char*, Budget::accountCount> accountNames = {
    "WaterInflow",        "OilInflow",         "ImpulseOfForce",  "ImpulseOfWalls",
    "ImpulseOfOpenSides", "KicksGivenAndLost", "SurfactantInflow"};
constexpr const char* surfactantOfSides = "BoundarySurfactantFractions";

std::vector<std::pair<const char*, double*>> valuesOf(Side& side, Lattice lattice) {
  std::vector<std::pair<const char*, double*>> values{{"Density", &side.density},
                                                      {"VelocityX", &side.velocity.x},
                                                      {"VelocityY", &side.velocity.y},
                                                      {"OilFraction", &side.oilFraction},
                                                      {"Charge", &side.charge}};
  if (traitsOf(lattice).isVolume()) {
    values.emplace_back("VelocityZ", &side.velocity.z);
  }
  return values;
}

int valuesPerSide(Lattice lattice) {
  Side any;
  return static_cast<int>(valuesOf(any, lattice).size());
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
  std::string known;
  for (const Lattice lattice : allLattices) {
    if (name == traitsOf(lattice).name) {
      return lattice;
    }
    known += joined(known.empty() ? "\"" : " or \"", traitsOf(lattice).name, "\"");
  }
  throw Error("The field data Lattice is \"", name, "\". Use ", known, ".");
}

Boundaries readBoundaries(vtkFieldData* data, Lattice lattice) {
  const int sides = traitsOf(lattice).sides();
  auto* kinds = requireEntry<vtkStringArray>(data, "Boundaries", sides);
  auto* values =
      data->HasArray("BoundaryValues") != 0
          ? requireEntry<vtkDataArray>(data, "BoundaryValues", sides * valuesPerSide(lattice))
          : nullptr;
  Boundaries boundaries;
  vtkIdType next = 0;
  for (int index = 0; index < sides; ++index) {
    const auto* kind = std::find(sideKinds.begin(), sideKinds.end(), kinds->GetValue(index));
    if (kind == sideKinds.end()) {
      throw Error("The field data Boundaries holds \"", kinds->GetValue(index),
                  "\". Set the sides with Lattice Gas Boundaries.");
    }
    boundaries[index].kind = static_cast<SideKind>(kind - sideKinds.begin());
    for (const auto& [name, value] : valuesOf(boundaries[index], lattice)) {
      *value = values != nullptr ? values->GetVariantValue(next++).ToDouble() : *value;
    }
  }
  for (int index = 0; index < sides && data->HasArray(surfactantOfSides) != 0; ++index) {
    boundaries[index].surfactantFraction =
        requireEntry<vtkDataArray>(data, surfactantOfSides, sides)
            ->GetVariantValue(index)
            .ToDouble();
  }
  return boundaries;
}

Budget readBudget(vtkFieldData* data, Lattice lattice) {
  Budget budget;
  for (int index = 0; index < Budget::accountCount; ++index) {
    const auto account = static_cast<Budget::Account>(index);
    const int parts = Budget::partCount(account, lattice);
    for (int part = 0; part < parts && data->HasArray(accountNames[index]) != 0; ++part) {
      budget.at(account, part) =
          readInteger(data, accountNames[index], -maxStep, maxStep, part, parts);
    }
  }
  return budget;
}

Fluids fluidsIn(vtkPointData* data, std::int64_t version) {
  // Dipoles without it are a loss, and so an error. In an older state they are the user's own
  // array.
  if (data->HasArray(arrays::surfactant) != 0 ||
      (version >= 3 && data->HasArray(arrays::dipoles) != 0)) {
    return Fluids::Three;
  }
  return data->HasArray(arrays::oil) != 0 ? Fluids::Two : Fluids::One;
}

int formatVersionOf(const StateInfo& info) {
  return info.gas.hasSurfactant() ? 3 : info.traits().isVolume() ? 2 : 1;
}

/// Throws if cropping or resampling has left an image that its flat lattice cannot be.
void requireFlatShape(const int* extent, Lattice lattice) {
  if (extent[4] != extent[5]) {
    throw Error("The input is no lattice state: it has ", extent[5] - extent[4] + 1,
                " planes along z, and its lattice ", traitsOf(lattice).name,
                " is flat. Extract one, or make a state on the lattice FCHC.");
  }
  if (extent[2] % 2 != 0) {
    throw Error("The input starts at row ", extent[2], ", and odd rows are shifted. Crop from row ",
                extent[2] - 1, " or ", extent[2] + 1, ".");
  }
}

}  // namespace

StateInfo readMetadata(vtkImageData* image) {
  using Limits = std::numeric_limits<std::int32_t>;
  vtkFieldData* data = image->GetFieldData();
  const auto version = readInteger(data, "FormatVersion", 1, Limits::max());
  if (version > newestFormatVersion) {
    throw Error("The state has FormatVersion ", version, ", and this LatticeGas reads up to ",
                newestFormatVersion, ". Open it with a newer LatticeGas.");
  }
  StateInfo info;
  info.gas = {readLattice(data), fluidsIn(image->GetPointData(), version)};
  if (!info.traits().isVolume()) {
    requireFlatShape(image->GetExtent(), info.gas.lattice);
  }
  info.size = sizeOfExtent(image->GetExtent());
  info.seed = static_cast<std::int32_t>(readInteger(data, "Seed", Limits::min(), Limits::max()));
  info.step = readInteger(data, "Step", 0, maxStep);
  info.boundaries = readBoundaries(data, info.gas.lattice);
  info.budget = readBudget(data, info.gas.lattice);
  return info;
}

void writeMetadata(const StateInfo& info, vtkImageData* image) {
  vtkFieldData* data = image->GetFieldData();
  // What the executive passed on from the input, such as a reader's TimeValue, is out of date.
  data->Initialize();
  addArray<vtkTypeInt64Array>(data, "Step", 1)->SetValue(0, info.step);
  addArray<vtkIntArray>(data, "Seed", 1)->SetValue(0, info.seed);
  addArray<vtkStringArray>(data, "Lattice", 1)->SetValue(0, info.traits().name);
  addArray<vtkIntArray>(data, "FormatVersion", 1)->SetValue(0, formatVersionOf(info));
  writeBoundaries(info.boundaries, info.gas, data);
  const int accounts = info.gas.hasSurfactant() ? Budget::accountCount : Budget::SurfactantInflow;
  for (int index = 0; index < accounts; ++index) {
    const auto account = static_cast<Budget::Account>(index);
    const int parts = Budget::partCount(account, info.gas.lattice);
    auto* values = addArray<vtkTypeInt64Array>(data, accountNames[index], 1, parts);
    for (int part = 0; part < parts; ++part) {
      values->SetValue(part, info.budget.at(account, part));
    }
  }
}

void writeBoundaries(const Boundaries& boundaries, Gas gas, vtkFieldData* data) {
  const Lattice lattice = gas.lattice;
  const int sides = traitsOf(lattice).sides();
  auto* kinds = addArray<vtkStringArray>(data, "Boundaries", sides);
  auto* values = addArray<vtkDoubleArray>(data, "BoundaryValues", sides, valuesPerSide(lattice));
  for (int index = 0; index < sides; ++index) {
    Side side = boundaries[index];
    kinds->SetValue(index, sideKinds[static_cast<int>(side.kind)]);
    int part = 0;
    for (const auto& [name, value] : valuesOf(side, lattice)) {
      values->SetComponentName(part, name);
      values->SetComponent(index, part++, *value);
    }
  }
  data->RemoveArray(surfactantOfSides);
  if (gas.hasSurfactant()) {
    auto* shares = addArray<vtkDoubleArray>(data, surfactantOfSides, sides);
    for (int index = 0; index < sides; ++index) {
      shares->SetValue(index, boundaries[index].surfactantFraction);
    }
  }
}

}  // namespace latticegas
