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

  /// The properties of a gas that determine its viscosity.
  struct Fluid {
    latticegas::Lattice lattice;
    latticegas::RuleKind kind;
    const latticegas::Moments& sites;
  };

  /// Returns LatticeViscosity if it is set, and otherwise measures the viscosity. Throws if it
  /// cannot be measured.
  [[nodiscard]] double FindViscosity(const Fluid& fluid) const;

  /// Returns no value if the results stay in lattice units.
  [[nodiscard]] std::optional<latticegas::Units> MakeUnits(const Fluid& fluid) const;

  void CheckScales() const;

 private:
  double SiteLength = 0;
  double PhysicalViscosity = 1e-6;
  double PhysicalDensity = 1000;
  double LatticeViscosity = 0;
};
