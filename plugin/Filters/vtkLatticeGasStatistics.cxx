#include "vtkLatticeGasStatistics.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>
#include <vtkTypeInt64Array.h>

#include <cmath>
#include <latticegas/Energy.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/Statistics.hpp>
#include <latticegas/Transport.hpp>
#include <optional>

#include "data/Arrays.hpp"
#include "data/InputState.hpp"
#include "data/RuleMetadata.hpp"

namespace lg = latticegas;

namespace {

constexpr const char* axisNames[] = {"X", "Y", "Z"};

/// Every column is a scalar, as plots and spreadsheets like them.
class Row {
 public:
  Row(vtkFieldData* data, int dimensions, std::optional<lg::Units> units)
      : data_(data), dimensions_(dimensions), units_(units) {}

  void count(const std::string& name, std::int64_t value) const {
    lg::addArray<vtkTypeInt64Array>(data_, name.c_str(), 1)->SetValue(0, value);
  }
  void add(const std::string& name, double value) const {
    lg::addValue(data_, name.c_str(), value);
  }
  void add(const std::string& name, lg::Vector value) const {
    for (int axis = 0; axis < dimensions_; ++axis) {
      add(name + axisNames[axis], value.along(axis));
    }
  }
  /// With a twin in SI units, for a quantity of these powers of length and time.
  void add(const std::string& name, double value, int lengths, int times) const {
    add(name, value);
    if (units_) {
      add(name + "SI", value * std::pow(units_->length, lengths) * std::pow(units_->time, times));
    }
  }

 private:
  vtkFieldData* data_;
  int dimensions_;
  std::optional<lg::Units> units_;
};

double ratio(double amount, double whole) { return whole > 0 ? amount / whole : 0; }

void addAmounts(const lg::StateInfo& info, const lg::BlockMoments& blocks, const Row& row) {
  const lg::Moments& sites = blocks.whole;
  const auto mass = static_cast<double>(sites.mass());
  row.count("WaterMass", sites.waterMass);
  row.count("OilMass", sites.oilMass);
  row.add("Momentum", sites.momentum);
  row.add("WaterSaturation", ratio(static_cast<double>(sites.waterMass), mass));
  row.add("OilSaturation", ratio(static_cast<double>(sites.oilMass), mass));
  row.add("Porosity", 1 - sites.solidFraction());
  row.add("Density", sites.density());
  row.add("MachNumber", lg::machNumberOfBlocks(info, blocks));
}

void addShape(const lg::StateView& state, const lg::Moments& sites, const Row& row) {
  const lg::Morphology shape = lg::measureMorphology(state);
  const lg::LatticeTraits lattice = state.info.traits();
  const double room = lattice.rowSpacing * static_cast<double>(sites.fluidSites);
  row.add(lattice.isVolume() ? "InterfaceArea" : "InterfaceLength", shape.interfaceLength,
          lattice.dimensions - 1, 0);
  row.add("DomainSize", shape.interfaceLength > 0 ? room / shape.interfaceLength : std::nan(""), 1,
          0);
  row.count("DropletCount", shape.dropletCount);
  row.count("EulerCharacteristic", shape.eulerCharacteristic);
}

/// `force` is the mean acceleration, and `viscosity` not a number if there is none.
void addFlow(const lg::StateView& state, const lg::Moments& sites, lg::Vector force,
             double viscosity, const Row& row) {
  const lg::Size size = state.info.size;
  const lg::LatticeTraits lattice = state.info.traits();
  const lg::Displacements moved = lg::measureDisplacements(state);
  // Darcy's velocity is a mean over all sites, solid ones too.
  const double perParticle = ratio(1, sites.density() * static_cast<double>(size.siteCount()));
  const auto permeabilityOf = [&](lg::Vector moves) {
    return viscosity * perParticle * moves.dot(force) / force.dot(force);
  };
  for (const auto& [fluid, moves] : {std::pair{"Water", moved.water}, {"Oil", moved.oil}}) {
    const std::string name = fluid;
    const lg::Vector darcy = moves.times(perParticle);
    const lg::Vector rates{darcy.x * size.rows * lattice.rowSpacing * size.slices,
                           darcy.y * size.columns * size.slices,
                           darcy.z * size.columns * size.rows};
    for (int axis = 0; axis < lattice.dimensions; ++axis) {
      row.add(name + "FlowRate" + axisNames[axis], rates.along(axis), lattice.dimensions, -1);
    }
    row.add(name + "Permeability", permeabilityOf(moves), 2, 0);
  }
  row.add("Permeability", permeabilityOf(moved.water + moved.oil), 2, 0);
  row.add("LatticeViscosity", viscosity);
}

void addBudget(const lg::Budget& budget, lg::Lattice lattice, const Row& row) {
  for (int side = 0; side < lg::traitsOf(lattice).sides(); ++side) {
    row.count(lg::joined("WaterInflow", lg::sideName(side)),
              budget.at(lg::Budget::WaterInflow, side));
    row.count(lg::joined("OilInflow", lg::sideName(side)), budget.at(lg::Budget::OilInflow, side));
  }
  row.add("ImpulseOfForce", budget.impulse(lg::Budget::OfForce, lattice));
  row.add("ImpulseOfWalls", budget.impulse(lg::Budget::OfWalls, lattice));
  row.add("ImpulseOfOpenSides", budget.impulse(lg::Budget::OfOpenSides, lattice));
}

lg::Vector meanAcceleration(const lg::Rule& rule, const lg::Moments& sites) {
  const double water = (1 + sites.orderParameter()) / 2;
  return rule.waterAcceleration.times(water) + rule.oilAcceleration.times(1 - water);
}

}  // namespace

vtkStandardNewMacro(vtkLatticeGasStatistics);

int vtkLatticeGasStatistics::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

void vtkLatticeGasStatistics::Execute() {
  const lg::InputState input(this, this->GetRanks());
  const lg::StateView& state = input.view();
  const lg::BlockMoments blocks = lg::sumBlocks(state, lg::machBlockSize);
  const lg::Moments& sites = blocks.whole;
  const lg::Rule rule = lg::readRule(input.image()->GetFieldData());
  const Fluid fluid{state.info.gas.lattice, rule.kind, sites};
  this->CheckScales();
  const auto units = this->MakeUnits(fluid);
  const lg::Vector force = meanAcceleration(rule, sites);
  double viscosity = std::nan("");
  try {
    viscosity = units || !(force == lg::Vector{}) ? this->FindViscosity(fluid) : viscosity;
  } catch (const lg::Error& unknown) {
    this->WarnOnce(lg::joined("There is no permeability. ", unknown.what()));
  }

  vtkTable* table = vtkTable::GetData(this->GetOutputInformation(0));
  table->GetFieldData()->Initialize();
  const Row row(table->GetRowData(), state.info.traits().dimensions, units);
  row.count("Step", state.info.step);
  if (units) {
    row.add("TimeSI", static_cast<double>(state.info.step) * units->time);
  }
  addAmounts(state.info, blocks, row);
  addFlow(state, sites, force, viscosity, row);
  addShape(state, sites, row);
  addBudget(state.info.budget, state.info.gas.lattice, row);
  if (this->ComputePotentialEnergy) {
    const lg::Potential potential = this->MakePotential();
    this->WarnOnce(potential.tailWarning());
    row.add("PotentialEnergy", lg::potentialEnergy(state, this->MakeCharge(), potential));
  }
}
