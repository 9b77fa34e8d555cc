#include "vtkLatticeGasScaledAlgorithm.h"

#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/Moments.hpp>
#include <latticegas/Transport.hpp>
#include <map>

namespace lg = latticegas;

void vtkLatticeGasScaledAlgorithm::CheckScales() const {
  const auto check = [](const char* name, double value, const char* ifZero) {
    // Within these, no product of scales overflows.
    if (!(value >= 1e-30 && value <= 1e30) && (value != 0 || *ifZero == '\0')) {
      throw lg::Error(name, " is ", value, ". Use a number from 1e-30 to 1e30", ifZero, ".");
    }
  };
  check("SiteLength", this->SiteLength, ", or 0 for lattice units");
  check("LatticeViscosity", this->LatticeViscosity, ", or 0 to have it measured");
  if (this->SiteLength > 0) {
    check("PhysicalViscosity", this->PhysicalViscosity, "");
    check("PhysicalDensity", this->PhysicalDensity, "");
  }
}

double vtkLatticeGasScaledAlgorithm::FindViscosity(const Fluid& fluid) const {
  if (this->LatticeViscosity > 0) {
    return this->LatticeViscosity;
  }
  const auto& [lattice, kind, sites] = fluid;
  // Rounded, so that a density that drifts a little does not cost a measurement at every frame.
  const double density = std::round(200 * sites.density() / lg::channelCount(lattice)) / 200;
  static std::map<std::tuple<lg::Lattice, lg::RuleKind, double>, double> known;
  double& viscosity = known[{lattice, kind, density}];
  if (viscosity == 0) {
    viscosity = lg::measureViscosity(lattice, kind, density);
  }
  return viscosity;
}

std::optional<lg::Units> vtkLatticeGasScaledAlgorithm::MakeUnits(const Fluid& fluid) const {
  if (this->SiteLength == 0) {
    return std::nullopt;
  }
  return lg::Units::matching(this->SiteLength, this->PhysicalViscosity, this->PhysicalDensity,
                             this->FindViscosity(fluid));
}
