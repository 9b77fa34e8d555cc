// The checks of boundary conditions and rules that hold on every lattice.

#include <cmath>
#include <latticegas/Boundaries.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/InitialCondition.hpp>

#include "core/Spelling.hpp"
#include "core/potentials/PotentialRules.hpp"
#include "run/Models.hpp"

namespace latticegas {
namespace {

/// `depth` counts the sites from this side to the opposite one.
void validateSide(const Side& side, int axis, int depth, Gas gas) {
  if (const double most = maxWallChargeOn(gas.lattice); !(std::abs(side.charge) <= most)) {
    throw Error("Its charge is ", side.charge, ". Use ", -most, " to ", most, ".");
  }
  if (!(side.oilFraction >= 0 && side.oilFraction <= 1)) {
    throw Error("Its oil fraction is ", side.oilFraction, ". Use a value from 0 to 1.");
  }
  if (side.kind == SideKind::Inlet && side.oilFraction > 0 && !gas.hasOil()) {
    throw Error("Its oil fraction is ", side.oilFraction,
                ", but the state has one fluid. Use an oil fraction of 0.");
  }
  if (const double share = side.surfactantFraction; !(share >= 0 && share <= 1)) {
    throw Error("Its surfactant fraction is ", share, ". Use a value from 0 to 1.");
  }
  if (side.kind == SideKind::Inlet && side.surfactantFraction > 0 && !gas.hasSurfactant()) {
    throw Error("Its surfactant fraction is ", side.surfactantFraction,
                ", but the state has no surfactant. Use a surfactant fraction of 0, or start with "
                "Fluids Three.");
  }
  if (side.isPlate() && !(gas.hasOil() && traitsOf(gas.lattice).isVolume())) {
    throw Error("It is a porous plate, which needs two fluids on the lattice FCHC. ",
                "Use two fluids on FCHC, or an outlet.");
  }
  equilibriumOf(gas.lattice, side.density, side.velocity);
  if (const double across = side.velocity.along(axis);
      side.kind == SideKind::Moving && across != 0) {
    throw Error("It moves at ", across,
                " across itself. Let the moving wall slide along itself only.");
  }
  if (side.isOpen() && depth < 4) {
    throw Error("It is open, and the lattice is ", depth,
                " sites deep. Make the lattice at least 4 sites deep.");
  }
}

void validateAcceleration(const char* name, Vector acceleration, Lattice lattice) {
  requireOnLattice(name, acceleration, lattice);
  if (!(acceleration.length() <= Rule::maxAcceleration)) {
    throw Error(name, " is ", spelled(acceleration), ". Keep the size of ", name, " within ",
                Rule::maxAcceleration, "; 0.00001 to 0.001 is usual.");
  }
}

}  // namespace

void validate(const Boundaries& boundaries, Gas gas, Size size) {
  const int sides = traitsOf(gas.lattice).sides();
  for (int index = sides; index < mostSides; ++index) {
    if (boundaries[index].kind != SideKind::Periodic) {
      throw Error("The side ", sideName(index), " is not periodic, but the lattice ",
                  traitsOf(gas.lattice).name, " is flat. Leave the side ", sideName(index),
                  " periodic, or use the lattice FCHC.");
    }
  }
  for (int index = 0; index < sides; ++index) {
    const int across = index ^ 1;
    if (boundaries[index].kind == SideKind::Periodic &&
        boundaries[across].kind != SideKind::Periodic) {
      throw Error("The side ", sideName(index), " is periodic and ", sideName(across),
                  " is not. Make both sides periodic, or neither.");
    }
    try {
      validateSide(boundaries[index], index / 2, size.along(index / 2), gas);
    } catch (const Error& error) {
      throw Error("The side ", sideName(index), ": ", error.what());
    }
  }
  modelOf(gas.lattice).validateShape(gas, size, boundaries);
}

void validateWithBoundaries(const StateView& state) {
  validate(state);
  validate(state.info.boundaries, state.info.gas, state.info.size);
}

void validate(Gas gas, const Rule& rule) {
  validateFluids(gas);
  if (rule.kind == RuleKind::Amphiphilic && !gas.hasSurfactant()) {
    throw Error(
        "The rule Amphiphilic needs surfactant, and this state has none. Start with Fluids ",
        "Three on a hexagonal lattice, or use the rule Flux-field.");
  }
  if (gas.hasSurfactant() && rule.kind != RuleKind::Amphiphilic && rule.kind != RuleKind::Uniform) {
    throw Error("The state has surfactant, which the rule ", ruleName(rule.kind),
                " does not know. Use the rule Amphiphilic.");
  }
  if (!(rule.temperature >= 0)) {
    throw Error("Temperature is ", rule.temperature, ". Use 0 or more.");
  }
  validateAcceleration("Acceleration", rule.acceleration, gas.lattice);
  validateAcceleration("WaterAcceleration", rule.waterAcceleration, gas.lattice);
  validateAcceleration("OilAcceleration", rule.oilAcceleration, gas.lattice);
  modelOf(gas.lattice).validateRule(gas, rule);
  if (usesPotential(rule.kind)) {
    validatePotentialRule(gas, rule);
  }
}

std::vector<std::string> warningsAbout(Gas gas, const Rule& rule) {
  validate(gas, rule);
  return modelOf(gas.lattice).warningsAboutRule(gas, rule);
}

}  // namespace latticegas
