#include "datasets/measurements/Curves.hpp"

namespace latticegas {
namespace {

DrainageRun drainageRunOf(const MeasurementInput& input) {
  static_cast<void>(CurveUnits(input));  // A wrong tension is refused before the run.
  return {input.scan.mask, experimentSettingsOf(input, ExperimentSettings().tolerance),
          input.properties.list("Radii"), input.properties.isOn("Imbibition")};
}

class DrainageMeasurement final : public ExperimentMeasurement<DrainageRun> {
 public:
  explicit DrainageMeasurement(MeasurementInput given)
      : ExperimentMeasurement(std::move(given), drainageRunOf) {}

 private:
  void writeResults(Arrays& columns, Arrays& about) const override {
    const ColumnWriter table(run.points(), columns);
    table.add("Branch", branchNameOf<DrainagePoint>);
    table.add("Radius", &DrainagePoint::radius);
    table.add("CapillaryPressure",
              [&](const DrainagePoint& point) { return 2 * run.tension().value / point.radius; });
    table.add("Saturation", &DrainagePoint::saturation);
    table.add("CutOffWater", &DrainagePoint::cutOffWater);
    CurveUnits(input()).addColumnsInSI(table);
    addEstimate("FinalSaturation", run.finalSaturation(), about);
    addEstimate("TrappedOil", run.trappedOil(), about);
    writeConditions(table, about);
  }
};

}  // namespace

std::unique_ptr<Measurement> startDrainage(MeasurementInput input) {
  return std::make_unique<DrainageMeasurement>(std::move(input));
}

}  // namespace latticegas
