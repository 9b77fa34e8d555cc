#include "datasets/measurements/Curves.hpp"

namespace latticegas {

CurveUnits::CurveUnits(const MeasurementInput& input)
    : voxelLength(input.scan.voxelLength), tension(input.properties.number("Tension", 0)) {
  if (!(tension >= 0 && tension < 1)) {
    throw Error("The tension is ", tension, ". Give the tension in N/m, below 1: 30 mN/m is 0.03.");
  }
  if (tension > 0 && voxelLength == 0) {
    throw Error("The tension is ", tension,
                " N/m, but the scan has no unit of length. Give the voxel size.");
  }
}

Outline outlineOfSites(const ScanInput& scan, Size sites) {
  const auto edge = [&](int axis) {
    return 1.0 * scan.mask.size().along(axis) / sites.along(axis);
  };
  return {Box::of(sites), scan.place.ofCells({edge(0), edge(1), edge(2)})};
}

ExperimentSettings experimentSettingsOf(const MeasurementInput& input, double usualTolerance) {
  const Properties& given = input.properties;
  ExperimentSettings settings;
  settings.fluids = {
      ruleOf(given, {Lattice::Fchc, Fluids::Two}, input.table, settings.fluids.rule.kind),
      given.number("Density", settings.fluids.density)};
  if (given.choice<int>("Wetting", {"Contact angle", "Wall charge"}) == 0) {
    settings.contactAngle = given.number("ContactAngle", 0);
  } else {
    settings.contactAngle.reset();
    settings.wallCharge = given.number("WallCharge", 0);
  }
  settings.tolerance = given.number("Tolerance", usualTolerance);
  settings.effort = given.number("Effort", settings.effort);
  settings.axis = input.scan.axis;
  settings.isPeriodic = given.isOn("Periodic");
  settings.refinement = given.whole("Refine", settings.refinement);
  settings.voxelEdges = input.scan.voxelEdges;
  settings.seed = given.whole("Seed", settings.seed);
  settings.ranks = input.ranks;
  return settings;
}

}  // namespace latticegas
