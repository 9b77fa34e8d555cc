#include "vtkLatticeGasScaledAlgorithm.h"

#include <latticegas/Error.hpp>
#include <latticegas/Moments.hpp>
#include <latticegas/Transport.hpp>

namespace lg = latticegas;

void vtkLatticeGasScaledAlgorithm::CheckScales() const {
  const auto check = [](const char* name, double value, const char* ifZero) {
    // Within these limits, no product of scales overflows.
    if (!(value >= 1e-30 && value <= 1e30) && (value != 0 || *ifZero == '\0')) {
      throw lg::Error(name, " is ", value, ". Use a number from 1e-30 to 1e30", ifZero, ".");
    }
  };
  check("SiteLength", this->SiteLength, ", or 0 for lattice units");
  check("LatticeViscosity", this->LatticeViscosity, ", or 0 to have the viscosity measured");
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
  return lg::viscosityOf(lattice, kind, sites.density() / lg::channelCount(lattice));
}

std::optional<lg::Units> vtkLatticeGasScaledAlgorithm::MakeUnits(const Fluid& fluid) const {
  if (this->SiteLength == 0) {
    return std::nullopt;
  }
  return lg::Units::matching(this->SiteLength, this->PhysicalViscosity, this->PhysicalDensity,
                             this->FindViscosity(fluid));
}
