#include "vtkLatticeGasStatistics.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>
#include <vtkTypeInt64Array.h>

#include <cmath>
#include <latticegas/Census.hpp>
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

/// Every column is a scalar, as plots and spreadsheets like them.
class Row {
 public:
  Row(vtkFieldData* data, std::optional<lg::Units> units) : data_(data), units_(units) {}

  void count(const std::string& name, std::int64_t value) const {
    lg::addArray<vtkTypeInt64Array>(data_, name.c_str(), 1)->SetValue(0, value);
  }
  void add(const std::string& name, double value) const {
    lg::addValue(data_, name.c_str(), value);
  }
  void add(const std::string& name, lg::Vector value) const {
    add(name + "X", value.x);
    add(name + "Y", value.y);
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
  std::optional<lg::Units> units_;
};

double ratio(double amount, double whole) { return whole > 0 ? amount / whole : 0; }

void addAmounts(const lg::StateView& state, const lg::Census& census, const Row& row) {
  const auto mass = static_cast<double>(census.mass());
  row.count("WaterMass", census.waterMass());
  row.count("OilMass", census.oilMass());
  row.add("Momentum", census.momentum());
  row.add("WaterSaturation", ratio(static_cast<double>(census.waterMass()), mass));
  row.add("OilSaturation", ratio(static_cast<double>(census.oilMass()), mass));
  row.add("Porosity", 1 - census.solidFraction());
  row.add("Density", census.density());
  row.add("MachNumber", lg::machNumber(state));
}

void addShape(const lg::StateView& state, const lg::Census& census, const Row& row) {
  const lg::Morphology shape = lg::measureMorphology(state);
  const double area = lg::rowHeight * static_cast<double>(census.fluidSites);
  row.add("InterfaceLength", shape.interfaceLength, 1, 0);
  row.add("DomainSize", shape.interfaceLength > 0 ? area / shape.interfaceLength : std::nan(""), 1,
          0);
  row.count("DropletCount", shape.dropletCount);
  row.count("EulerCharacteristic", shape.eulerCharacteristic);
}

/// `force` is the mean acceleration, and `viscosity` not a number if there is none.
void addFlow(const lg::StateView& state, const lg::Census& census, lg::Vector force,
             double viscosity, const Row& row) {
  const lg::Size size = state.info.size;
  const lg::Displacements moved = lg::measureDisplacements(state);
  // Darcy's velocity is a mean over all sites, solid ones too.
  const double perParticle = ratio(1, census.density() * static_cast<double>(size.siteCount()));
  const auto permeabilityOf = [&](lg::Vector moves) {
    return viscosity * perParticle * (moves.x * force.x + moves.y * force.y) /
           (force.x * force.x + force.y * force.y);
  };
  for (const auto& [fluid, moves] : {std::pair{"Water", moved.water}, {"Oil", moved.oil}}) {
    const std::string name = fluid;
    row.add(name + "FlowRateX", perParticle * moves.x * size.rows * lg::rowHeight, 2, -1);
    row.add(name + "FlowRateY", perParticle * moves.y * size.columns, 2, -1);
    row.add(name + "Permeability", permeabilityOf(moves), 2, 0);
  }
  row.add("Permeability", permeabilityOf(moved.water + moved.oil), 2, 0);
  row.add("LatticeViscosity", viscosity);
}

void addBudget(const lg::Budget& budget, const Row& row) {
  for (int side = 0; side < lg::sideCount; ++side) {
    row.count(lg::joined("WaterInflow", lg::sideNames[side]), budget.waterInflow[side]);
    row.count(lg::joined("OilInflow", lg::sideNames[side]), budget.oilInflow[side]);
  }
  row.add("ImpulseOfForce", lg::momentumOf(budget.ofForce));
  row.add("ImpulseOfWalls", lg::momentumOf(budget.ofWalls));
  row.add("ImpulseOfOpenSides", lg::momentumOf(budget.ofOpenSides));
}

lg::Vector meanAcceleration(const lg::Rule& rule, const lg::Census& census) {
  const double water = (1 + census.orderParameter()) / 2;
  return {water * rule.waterAcceleration.x + (1 - water) * rule.oilAcceleration.x,
          water * rule.waterAcceleration.y + (1 - water) * rule.oilAcceleration.y};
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
  const lg::Census census = lg::takeCensus(state);
  const lg::Rule rule = lg::readRule(input.image()->GetFieldData());
  const Fluid fluid{state.info.gas.lattice, rule.kind, census};
  this->CheckScales();
  const auto units = this->HasUnits() ? std::optional(this->MakeUnits(fluid)) : std::nullopt;
  const lg::Vector force = meanAcceleration(rule, census);
  double viscosity = std::nan("");
  try {
    viscosity = units || !(force == lg::Vector{}) ? this->FindViscosity(fluid) : viscosity;
  } catch (const lg::Error& unknown) {
    this->WarnOnce(lg::joined("There is no permeability. ", unknown.what()));
  }

  vtkTable* table = vtkTable::GetData(this->GetOutputInformation(0));
  table->GetFieldData()->Initialize();
  const Row row(table->GetRowData(), units);
  row.count("Step", state.info.step);
  if (units) {
    row.add("TimeSI", static_cast<double>(state.info.step) * units->time);
  }
  addAmounts(state, census, row);
  addFlow(state, census, force, viscosity, row);
  addShape(state, census, row);
  addBudget(state.info.budget, row);
  if (this->ComputePotentialEnergy) {
    const lg::Potential potential = this->MakePotential();
    this->WarnOnce(potential.tailWarning());
    row.add("PotentialEnergy", lg::potentialEnergy(state, this->MakeCharge(), potential));
  }
}
