#include "vtkLatticeGasStatistics.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStringArray.h>
#include <vtkTable.h>
#include <vtkTypeInt64Array.h>

#include <cmath>
#include <latticegas/Energy.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/Statistics.hpp>
#include <latticegas/Transport.hpp>
#include <optional>

#include "data/Arrays.hpp"
#include "datasets/ExaminedEnergy.hpp"
#include "datasets/States.hpp"
#include "input/InputState.hpp"

namespace lg = latticegas;

namespace {

constexpr const char* axisNames[] = {"X", "Y", "Z"};

/// Every column is a scalar, which suits plots and spreadsheets.
class Row {
 public:
  Row(vtkTable* table, int dimensions, std::optional<lg::Units> units)
      : data_(table->GetRowData()), dimensions_(dimensions), units_(units) {
    table->GetFieldData()->Initialize();
    notes_ = lg::addArray<vtkStringArray>(table->GetFieldData(), "Notes", 0);
  }

  /// Records why a column is NaN.
  void note(const std::string& text) const { notes_->InsertNextValue(text); }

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
  /// Also adds the column in SI units, for a quantity with these powers of length and time.
  void add(const std::string& name, double value, int lengths, int times) const {
    add(name, value);
    if (units_) {
      add(name + "SI", value * std::pow(units_->length, lengths) * std::pow(units_->time, times));
    }
  }

 private:
  vtkFieldData* data_;
  vtkStringArray* notes_;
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
  if (info.gas.hasSurfactant()) {
    row.count("SurfactantMass", sites.surfactantMass);
    row.add("SurfactantSaturation", ratio(static_cast<double>(sites.surfactantMass), mass));
    row.add("Polarization", sites.polarization());
  }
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
  if (shape.interfaceLength == 0) {
    row.note("There is no DomainSize: the state has no interface.");
  }
  row.count("DropletCount", shape.dropletCount);
  row.count("EulerCharacteristic", shape.eulerCharacteristic);
}

/// What drives the flow, as an acceleration.
struct Drive {
  lg::Vector mean;
  double noise = 0;

  Drive(const lg::Rule& rule, const lg::Moments& sites, const lg::PressureDrop& drop) {
    const double perParticle = ratio(1, sites.density());
    mean = lg::meanAcceleration(rule, sites) + drop.perLength.times(perParticle);
    noise = drop.noise * perParticle;
  }

  [[nodiscard]] bool standsOut() const { return mean.length() > 3 * noise; }
  /// The component of a flow along the drive, divided by the drive's strength. Noise in the divisor
  /// would bias the quotient upwards, and adding the squared noise corrects for that.
  [[nodiscard]] double responseIn(lg::Vector flow) const {
    return standsOut() ? flow.dot(mean) / (mean.dot(mean) + noise * noise) : std::nan("");
  }
  [[nodiscard]] const char* whyNoResponse() const {
    return noise > 0
               ? "the drop in pressure between the open sides is lost in noise. Wait for the "
                 "flow, widen the density difference between the sides, or use a larger lattice."
               : "nothing drives a flow. Give an Acceleration, or an inlet and an outlet.";
  }
};

/// `viscosity` belongs to the less viscous fluid, and is NaN if it is unknown.
void addFlow(const lg::StateView& state, const lg::Moments& sites, const Drive& drive,
             double viscosity, double oilOverWater, const Row& row) {
  const lg::Size size = state.info.size;
  const lg::LatticeTraits lattice = state.info.traits();
  const lg::Displacements moved = lg::darcyVelocitiesOf(state, sites);
  const double contrast = state.info.gas.hasOil() ? oilOverWater : 1;
  double whole = 0;
  std::vector<std::tuple<const char*, lg::Vector, double>> fluids{
      {"Water", moved.water, 1 / contrast}, {"Oil", moved.oil, contrast}};
  if (state.info.gas.hasSurfactant()) {
    fluids.emplace_back("Surfactant", moved.surfactant, 1);
  }
  for (const auto& [fluid, darcy, factor] : fluids) {
    const std::string name = fluid;
    const lg::Vector rates{darcy.x * size.rows * lattice.rowSpacing * size.slices,
                           darcy.y * size.columns * size.slices,
                           darcy.z * size.columns * size.rows};
    for (int axis = 0; axis < lattice.dimensions; ++axis) {
      row.add(name + "FlowRate" + axisNames[axis], rates.along(axis), lattice.dimensions, -1);
    }
    const double own = viscosity * std::max(1.0, factor) * drive.responseIn(darcy);
    row.add(name + "Permeability", own, 2, 0);
    whole += own;
  }
  row.add("Permeability", whole, 2, 0);
  row.add("LatticeViscosity", viscosity);
}

void addBudget(const lg::Budget& budget, lg::Gas gas, const Row& row) {
  const lg::Lattice lattice = gas.lattice;
  for (int side = 0; side < lg::traitsOf(lattice).sides(); ++side) {
    row.count(lg::joined("WaterInflow", lg::sideName(side)),
              budget.at(lg::Budget::WaterInflow, side));
    row.count(lg::joined("OilInflow", lg::sideName(side)), budget.at(lg::Budget::OilInflow, side));
    if (gas.hasSurfactant()) {
      row.count(lg::joined("SurfactantInflow", lg::sideName(side)),
                budget.at(lg::Budget::SurfactantInflow, side));
    }
  }
  row.add("ImpulseOfForce", budget.impulse(lg::Budget::OfForce, lattice));
  row.add("ImpulseOfWalls", budget.impulse(lg::Budget::OfWalls, lattice));
  row.add("ImpulseOfOpenSides", budget.impulse(lg::Budget::OfOpenSides, lattice));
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
  const lg::Rule rule = lg::readRule(lg::VtkArrays(input.image()->GetFieldData()));
  const Fluid fluid{state.info.gas.lattice, rule.kind, sites};
  this->CheckScales();
  const auto units = this->MakeUnits(fluid);
  vtkTable* table = vtkTable::GetData(this->GetOutputInformation(0));
  const Row row(table, state.info.traits().dimensions, units);
  const lg::PressureDrop drop = lg::measurePressureDrop(state);
  const Drive drive(rule, sites, drop);
  if (!drive.standsOut()) {
    row.note(lg::joined("There is no permeability", units ? "" : " or viscosity", ": ",
                        drive.whyNoResponse()));
  }
  double viscosity = std::nan("");
  try {
    viscosity = units || drive.standsOut() ? this->FindViscosity(fluid) : viscosity;
  } catch (const lg::Error& unknown) {
    const std::string note = lg::joined("There is no permeability. ", unknown.what());
    row.note(note);
    this->WarnOnce(note);
  }

  row.count("Step", state.info.step);
  if (units) {
    row.add("TimeSI", static_cast<double>(state.info.step) * units->time);
  }
  addAmounts(state.info, blocks, row);
  addFlow(state, sites, drive, viscosity, rule.viscosityRatio, row);
  addShape(state, sites, row);
  addBudget(state.info.budget, state.info.gas, row);
  if (this->ComputePotentialEnergy) {
    const lg::ExaminedEnergy energy =
        this->MakeEnergyToExamine(state.info.gas, input.image()->GetFieldData());
    row.add("PotentialEnergy",
            lg::potentialEnergy(state, energy.charge, energy.potential, energy.couplings));
  } else {
    this->WarnOnce(
        lg::ignoredByDiagnostic(this->GetGivenSettings(), state.info.gas, lg::PotentialInUse::None)
            .warnings);
  }
  if (drop.noise > 0) {
    row.add("PressureDrop", drop.perLength);
  }
}
