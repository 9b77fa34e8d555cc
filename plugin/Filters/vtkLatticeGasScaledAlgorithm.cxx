#include "vtkLatticeGasScaledAlgorithm.h"

#include <cmath>
#include <latticegas/Census.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/Transport.hpp>
#include <map>

#include "data/InputState.hpp"
#include "data/RuleMetadata.hpp"

namespace lg = latticegas;

void vtkLatticeGasScaledAlgorithm::CheckScales() const {
  const auto check = [](const char* name, double value, const char* ifZero) {
    if (!(value > 0 && std::isfinite(value)) && (value != 0 || *ifZero == '\0')) {
      throw lg::Error(name, " is ", value, ". Use a positive number", ifZero, ".");
    }
  };
  check("SiteLength", this->SiteLength, ", or 0 for lattice units");
  check("LatticeViscosity", this->LatticeViscosity, ", or 0 to have it measured");
  if (this->SiteLength > 0) {
    check("PhysicalViscosity", this->PhysicalViscosity, "");
    check("PhysicalDensity", this->PhysicalDensity, "");
  }
}

double vtkLatticeGasScaledAlgorithm::FindViscosity(const lg::InputState& input) const {
  if (this->LatticeViscosity > 0) {
    return this->LatticeViscosity;
  }
  const lg::Lattice lattice = input.view().info.gas.lattice;
  const lg::RuleKind kind = lg::readRule(input.image()->GetFieldData()).kind;
  // Rounded, so that a density that drifts a little does not cost a measurement at every frame.
  const double density =
      std::round(200 * lg::takeCensus(input.view()).density() / lg::channelCount(lattice)) / 200;
  static std::map<std::tuple<lg::Lattice, lg::RuleKind, double>, double> known;
  double& viscosity = known[{lattice, kind, density}];
  if (viscosity == 0) {
    viscosity = lg::measureViscosity(lattice, kind, density);
  }
  return viscosity;
}

std::optional<lg::Units> vtkLatticeGasScaledAlgorithm::MakeUnits(
    const lg::InputState& input) const {
  this->CheckScales();
  if (this->SiteLength == 0) {
    return std::nullopt;
  }
  return lg::Units::matching(this->SiteLength, this->PhysicalViscosity, this->PhysicalDensity,
                             this->FindViscosity(input));
}
