#pragma once

#include <optional>

#include "vtkLatticeGasAlgorithm.h"

namespace latticegas {
enum class Lattice;
struct Moments;
enum class RuleKind;
struct Units;
}  // namespace latticegas

/// A filter that may offer the properties of xml/groups/Scales.xml.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasScaledAlgorithm : public vtkLatticeGasAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasScaledAlgorithm, vtkLatticeGasAlgorithm);

  vtkSetMacro(SiteLength, double);
  vtkSetMacro(PhysicalViscosity, double);
  vtkSetMacro(PhysicalDensity, double);
  vtkSetMacro(LatticeViscosity, double);

 protected:
  vtkLatticeGasScaledAlgorithm() = default;

  /// What decides a viscosity.
  struct Fluid {
    latticegas::Lattice lattice;
    latticegas::RuleKind kind;
    const latticegas::Moments& sites;
  };

  /// The one given, or else one measured. Throws if it cannot be.
  [[nodiscard]] double FindViscosity(const Fluid& fluid) const;

  /// Nothing for lattice units.
  [[nodiscard]] std::optional<latticegas::Units> MakeUnits(const Fluid& fluid) const;

  void CheckScales() const;

 private:
  double SiteLength = 0;
  double PhysicalViscosity = 1e-6;
  double PhysicalDensity = 1000;
  double LatticeViscosity = 0;
};
