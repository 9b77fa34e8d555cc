#include "datasets/StateMetadata.hpp"

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>
#include <limits>
#include <string>
#include <vector>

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

Arrays::Entry requireEntry(const Arrays& data, const char* name, std::size_t length,
                           bool isText = false) {
  if (!data.has(name)) {
    throw Error("The input is no lattice state: its field data has no ", name,
                ". Keep the field data of the original state.");
  }
  Arrays::Entry entry = data.entry(name);
  if (entry.isText != isText || entry.size() != length) {
    throw Error("The field data ", name, " holds ", entry.size(), " values of type ",
                entry.typeName, ". Give ", length, length > 1 ? " values" : " value",
                isText ? " of type string." : " of a number type.");
  }
  return entry;
}

std::int64_t readInteger(const Arrays& data, const char* name, std::int64_t least,
                         std::int64_t most, int index = 0, int length = 1) {
  const double value = requireEntry(data, name, length).numbers[index];
  if (!(value >= static_cast<double>(least) && value <= static_cast<double>(most)) ||
      value != std::floor(value)) {
    throw Error("The field data ", name, " is ", value, ". Use a whole number from ", least, " to ",
                most, ".");
  }
  return static_cast<std::int64_t>(value);
}

Lattice readLattice(const Arrays& data) {
  const std::string name = requireEntry(data, "Lattice", 1, true).texts[0];
  std::string known;
  for (const Lattice lattice : allLattices) {
    if (name == traitsOf(lattice).name) {
      return lattice;
    }
    known += joined(known.empty() ? "\"" : " or \"", traitsOf(lattice).name, "\"");
  }
  throw Error("The field data Lattice is \"", name, "\". Use ", known, ".");
}

Boundaries readBoundaries(const Arrays& data, Lattice lattice) {
  const int sides = traitsOf(lattice).sides();
  const std::vector<std::string> kinds = requireEntry(data, "Boundaries", sides, true).texts;
  const auto numbersIfAny = [&](const char* name, int length) {
    return data.has(name) ? requireEntry(data, name, length).numbers : std::vector<double>();
  };
  const std::vector<double> values = numbersIfAny("BoundaryValues", sides * valuesPerSide(lattice));
  const std::vector<double> shares = numbersIfAny(surfactantOfSides, sides);
  Boundaries boundaries;
  std::size_t next = 0;
  for (int index = 0; index < sides; ++index) {
    const auto* kind = std::find(sideKinds.begin(), sideKinds.end(), kinds[index]);
    if (kind == sideKinds.end()) {
      throw Error("The field data Boundaries holds \"", kinds[index],
                  "\". Set the sides with Lattice Gas Boundaries.");
    }
    boundaries[index].kind = static_cast<SideKind>(kind - sideKinds.begin());
    for (const auto& [name, value] : valuesOf(boundaries[index], lattice)) {
      *value = values.empty() ? *value : values[next++];
    }
    boundaries[index].surfactantFraction = shares.empty() ? 0 : shares[index];
  }
  return boundaries;
}

Budget readBudget(const Arrays& data, Lattice lattice) {
  Budget budget;
  for (int index = 0; index < Budget::accountCount; ++index) {
    const auto account = static_cast<Budget::Account>(index);
    const int parts = Budget::partCount(account, lattice);
    for (int part = 0; part < parts && data.has(accountNames[index]); ++part) {
      budget.at(account, part) =
          readInteger(data, accountNames[index], -maxStep, maxStep, part, parts);
    }
  }
  return budget;
}

Fluids fluidsIn(const Arrays& points, std::int64_t version) {
  // Dipoles without SurfactantChannels mean that an array was lost, which is reported later. Before
  // version 3, an array named Dipoles is the user's own.
  if (points.has(arrays::surfactant) || (version >= 3 && points.has(arrays::dipoles))) {
    return Fluids::Three;
  }
  return points.has(arrays::oil) ? Fluids::Two : Fluids::One;
}

int formatVersionOf(const StateInfo& info) {
  return info.gas.hasSurfactant() ? 3 : info.traits().isVolume() ? 2 : 1;
}

/// Throws if cropping or resampling has left an image that its flat lattice cannot be.
void requireFlatShape(const int* extent, Lattice lattice) {
  if (extent[4] != extent[5]) {
    throw Error("The input is no lattice state: it has ", extent[5] - extent[4] + 1,
                " planes along z, and its lattice ", traitsOf(lattice).name,
                " is flat. Extract one plane, or make a state on the lattice FCHC.");
  }
  if (extent[2] % 2 != 0) {
    throw Error("The input starts at row ", extent[2], ", and odd rows are shifted. Crop from row ",
                extent[2] - 1, " or ", extent[2] + 1, ".");
  }
}

}  // namespace

StateInfo readMetadata(const Box& box, const Arrays& points, const Arrays& fields) {
  using Limits = std::numeric_limits<std::int32_t>;
  const auto version = readInteger(fields, "FormatVersion", 1, Limits::max());
  if (version > newestFormatVersion) {
    throw Error("The state has FormatVersion ", version, ", and this LatticeGas reads up to ",
                newestFormatVersion, ". Open the state with a newer LatticeGas.");
  }
  StateInfo info;
  info.gas = {readLattice(fields), fluidsIn(points, version)};
  if (!info.traits().isVolume()) {
    requireFlatShape(box.extent().data(), info.gas.lattice);
  }
  info.size = box.size();
  info.seed = static_cast<std::int32_t>(readInteger(fields, "Seed", Limits::min(), Limits::max()));
  info.step = readInteger(fields, "Step", 0, maxStep);
  info.boundaries = readBoundaries(fields, info.gas.lattice);
  info.budget = readBudget(fields, info.gas.lattice);
  return info;
}

void writeMetadata(const StateInfo& info, Arrays& fields) {
  fields.addValue<std::int64_t>("Step", info.step);
  fields.addValue<std::int32_t>("Seed", info.seed);
  fields.addTexts("Lattice", {info.traits().name});
  fields.addValue<std::int32_t>("FormatVersion", formatVersionOf(info));
  writeBoundaries(info.boundaries, info.gas, fields);
  const int accounts = info.gas.hasSurfactant() ? Budget::accountCount : Budget::SurfactantInflow;
  for (int index = 0; index < accounts; ++index) {
    const auto account = static_cast<Budget::Account>(index);
    const int parts = Budget::partCount(account, info.gas.lattice);
    auto* const values = fields.add<std::int64_t>(accountNames[index], 1, parts);
    for (int part = 0; part < parts; ++part) {
      values[part] = info.budget.at(account, part);
    }
  }
}

void writeBoundaries(const Boundaries& boundaries, Gas gas, Arrays& fields) {
  const Lattice lattice = gas.lattice;
  const int sides = traitsOf(lattice).sides();
  std::vector<std::string> kinds(sides);
  for (int index = 0; index < sides; ++index) {
    kinds[index] = sideKinds[static_cast<int>(boundaries[index].kind)];
  }
  fields.addTexts("Boundaries", kinds);
  auto* next = fields.add<double>("BoundaryValues", sides, valuesPerSide(lattice));
  for (int index = 0; index < sides; ++index) {
    Side side = boundaries[index];
    int part = 0;
    for (const auto& [name, value] : valuesOf(side, lattice)) {
      fields.nameComponent("BoundaryValues", part++, name);
      *next++ = *value;
    }
  }
  fields.remove(surfactantOfSides);
  if (gas.hasSurfactant()) {
    auto* const shares = fields.add<double>(surfactantOfSides, sides);
    for (int index = 0; index < sides; ++index) {
      shares[index] = boundaries[index].surfactantFraction;
    }
  }
}

}  // namespace latticegas
