#include "datasets/measurements/Curves.hpp"

namespace latticegas {
namespace {

std::vector<double> radiiOfPressures(const std::vector<double>& pressures, CurveUnits units,
                                     const RockCurvesSettings& settings) {
  if (!units.hasPascals()) {
    throw Error(
        "Pressures in pascals need a tension and a voxel size. Give both a tension and a voxel "
        "size, or give radii.");
  }
  const double most = units.pascalsOf(leastRadiusOfGas / settings.refinement);
  std::vector<double> radii;
  for (const double pressure : pressures) {
    if (!(pressure > 0 && std::isfinite(pressure))) {
      throw Error("A pressure is ", pressure, " Pa. Use positive pressures.");
    }
    if (settings.method == CurvesMethod::QuasiStatic && most > 0 && pressure > most) {
      throw Error("The pressure ", pressure, " Pa is more than the gas can hold. Use up to ",
                  std::floor(most), " Pa, refine by ",
                  std::ceil(settings.refinement * pressure / most),
                  ", or use the morphological method.");
    }
    radii.push_back(units.pascalsOf(pressure));  // The relation is its own inverse.
  }
  return radii;
}

RockCurvesRun curvesRunOf(const MeasurementInput& input) {
  const Properties& given = input.properties;
  const CurveUnits units(input);
  const RockCurvesSettings usual;
  RockCurvesSettings settings{
      given.choice<CurvesMethod>("Method", {"Quasi-static", "Morphological"}),
      given.number("ContactAngle", usual.contactAngle),
      given.list("Radii"),
      given.isOn("Imbibition"),
      given.isOn("Permeabilities", true),
      given.number("Margin", usual.margin),
      given.number("Tolerance", usual.tolerance),
      input.scan.axis,
      given.isOn("Periodic"),
      given.whole("Refine", usual.refinement),
      input.scan.voxelEdges,
      given.whole("Seed", usual.seed),
      Kernel::Automatic,
      input.ranks};
  if (const std::vector<double> pressures = given.list("Pressures"); !pressures.empty()) {
    if (!settings.radii.empty()) {
      throw Error(
          "Both pressures and radii are given, and they say the same. Give either pressures or "
          "radii.");
    }
    settings.radii = radiiOfPressures(pressures, units, settings);
  }
  return {input.scan.mask, settings};
}

class RockCurvesMeasurement final : public CurvesMeasurement<RockCurvesRun> {
 public:
  explicit RockCurvesMeasurement(MeasurementInput given)
      : CurvesMeasurement(std::move(given), curvesRunOf) {}

 private:
  bool readPhases(std::size_t point, std::uint8_t* phases) const override {
    run.readPhases(point, phases);
    return true;
  }

  void writeResults(Arrays& columns, Arrays& about) const override {
    const ColumnWriter table(run.points(), columns);
    table.add("Branch", branchNameOf<CurvePoint>);
    table.add("Radius", &CurvePoint::radius);
    CurveUnits(input()).addColumnsInSI(table);
    table.add("Saturation", &CurvePoint::saturation);
    if (run.permeability().isKnown()) {
      table.add("Krw", &CurvePoint::krw);
      table.add("Kro", &CurvePoint::kro);
    }
    table.add("Settled", &CurvePoint::isSettled);
    table.add("Steps", &CurvePoint::steps);

    const double area = scan().voxelLength * scan().voxelLength;
    addEstimate("FinalSaturation", run.finalSaturation(), about);
    addEstimate("TrappedOil", run.trappedOil(), about);
    addEstimate("Porosity", {run.porosity(), 0}, about);
    addEstimate("Permeability", run.permeability(), about);
    addEstimate("PermeabilitySI", run.permeability(), about, area);
    addEstimate("PermeabilityMillidarcy", run.permeability(), about,
                area / squareMetresPerMillidarcy);
  }
};

}  // namespace

std::unique_ptr<Measurement> startRockCurves(MeasurementInput input) {
  return std::make_unique<RockCurvesMeasurement>(std::move(input));
}

}  // namespace latticegas
