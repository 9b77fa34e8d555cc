// Short runs of every rule on both lattices, with every kind of side.

#include <cmath>
#include <latticegas/Energy.hpp>

#include "../Cases.hpp"
#include "Fingerprint.hpp"

namespace latticegas {
namespace {

void addState(const std::string& setting, const State& state, Fingerprint& print) {
  for (const auto* array : {&state.water, &state.oil, &state.surfactant, &state.dipoles}) {
    print.addAll(setting + ": particles", *array);
  }
  for (int index = 0; index < Budget::accountCount; ++index) {
    const auto account = static_cast<Budget::Account>(index);
    for (int part = 0; part < Budget::partCount(account, state.info.gas.lattice); ++part) {
      print.add(setting + ": budget", state.info.budget.at(account, part));
    }
  }
}

void addAverages(const std::string& quantity, const Case& which, Simulation& simulation,
                 Fingerprint& print) {
  if (!which.isVolume() && which.fluids != Fluids::Three) {
    print.addAll(quantity, simulation.finishAveraging());
    return;
  }
  for (const Moments& block : simulation.finishSums().blocks) {
    print.add(quantity, block.waterMass, block.oilMass, block.surfactantMass, block.fluidSites,
              block.momentum.x, block.momentum.y, block.momentum.z, block.pressure, block.dipole.x,
              block.dipole.y);
  }
}

void addRun(const std::string& setting, const Case& which, const Boundaries& sides, int steps,
            Kernel kernel, Fingerprint& print) {
  const State start = which.start(sides);
  Simulation simulation(start, which.rule, kernel);
  simulation.startAveraging(which.isVolume() ? 6 : 7);
  simulation.advance(steps);
  addAverages(setting + ": averages", which, simulation, print);
  const State end = simulation.state();
  addState(setting, end, print);
  if (const Rule& rule = which.rule; usesPotential(rule.kind)) {
    // Processors differ in the sign of a NaN.
    const StepReport report = simulation.lastStep();
    for (const double number : {report.acceptanceRate, report.energyChange}) {
      print.add(setting + ": step report", std::isnan(number) ? HUGE_VAL : number);
    }
    print.add(setting + ": energy", potentialEnergy(end, rule.charge, rule.potential),
              energyChange(start, end, rule.charge, rule.potential));
  }
}

Fingerprint ofRule(const Case& which, Kernel kernel) {
  Fingerprint print;
  addRun("periodic", which, {}, 4, kernel, print);
  addRun("with sides", which, everyKindOfSide(), 4, kernel, print);
  return print;
}

/// Each side takes each kind of boundary condition in turn.
Fingerprint ofSides(const Case& which, Kernel kernel) {
  std::vector<SideKind> kinds{SideKind::Inlet, SideKind::Outlet, SideKind::Moving,
                              SideKind::FreeSlip, SideKind::NoSlip};
  const bool hasOil = which.fluids != Fluids::One;
  if (which.isVolume() && hasOil) {
    kinds.insert(kinds.end(), {SideKind::WaterPlate, SideKind::OilPlate});
  }
  Fingerprint print;
  for (std::size_t turn = 0; turn < kinds.size(); ++turn) {
    Boundaries sides;
    for (int side = 0; side < (which.isVolume() ? mostSides : sideCount); ++side) {
      const Vector alongSide = side < Boundaries::Bottom ? Vector{0, 0.05} : Vector{0.05, 0};
      sides[side] = {kinds[(turn + side) % kinds.size()], 0.6, alongSide, hasOil ? 0.3 : 0, 2};
    }
    addRun("turn " + std::to_string(turn), which, sides, 2, kernel, print);
  }
  return print;
}

/// Restarts a run from a snapshot, from a state, and in a new simulation. Each fluid has its own
/// force.
Fingerprint ofRestart(Case which, Kernel kernel) {
  which.rule.waterAcceleration.y = 2e-3;
  which.rule.oilAcceleration.x = which.fluids != Fluids::One ? -2e-3 : 0;
  Simulation simulation(which.start(everyKindOfSide()), which.rule, kernel);
  simulation.advance(1);
  const auto snapshot = simulation.snapshot();
  const State saved = simulation.state();
  Fingerprint print;
  const auto goOn = [&](const char* setting, Simulation& run) {
    run.advance(1);
    addState(setting, run.state(), print);
  };
  goOn("unbroken", simulation);
  simulation.restore(*snapshot);
  goOn("from a snapshot", simulation);
  simulation.restore(saved);
  goOn("from a state", simulation);
  Simulation anew(saved, which.rule, kernel);
  goOn("in a new simulation", anew);
  return print;
}

/// These cases fill a GPU several times over, because data races do not show on a small lattice.
std::vector<Case> largeCases() {
  constexpr Size flat{2051, 1030};
  constexpr Size volume{203, 131, 70};
  Rule single{RuleKind::PairExchange};
  single.acceleration.z = 1e-3;
  Rule split = single;
  split.kind = RuleKind::SplitCollision;
  split.viscosityRatio = 2;
  return {{"RothmanKeller", {}, flat, 8, Fluids::Two, Pattern::Mixed, true},
          {"FhpIII", {RuleKind::FhpIII}, flat, 8, Fluids::One},
          {"Exact", {RuleKind::ExactPotential, 50}, {1027, 514}, 2},
          {"FCHC/PairExchange", single, volume, 8, Fluids::One},
          {"FCHC/Split", split, volume, 4},
          {"FCHC/RothmanKeller", {RuleKind::RothmanKeller, 50}, {70, 60, 30}, 1},
          {"FCHC/Exact",
           {RuleKind::ExactPotential, 40, Charge::Color, Potential::gaussian(1, 1)},
           {70, 40, 24},
           1}};
}

}  // namespace

std::vector<Comparison> comparisonsOfRules() {
  std::vector<Comparison> all;
  for (const Case& which : casesOfEveryRule()) {
    all.push_back({"Rule/" + which.name, [=](Kernel kernel) { return ofRule(which, kernel); }});
    all.push_back({"Sides/" + which.name, [=](Kernel kernel) { return ofSides(which, kernel); }});
    all.push_back(
        {"Restart/" + which.name, [=](Kernel kernel) { return ofRestart(which, kernel); }});
  }
  for (const Case& which : largeCases()) {
    all.push_back({"Large/" + which.name, [=](Kernel kernel) {
                     Fingerprint print;
                     addRun("with sides", which, everyKindOfSide(), which.steps, kernel, print);
                     return print;
                   }});
  }
  return all;
}

}  // namespace latticegas
