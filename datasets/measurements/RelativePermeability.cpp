#include "datasets/measurements/Curves.hpp"

namespace latticegas {
namespace {

SteadyFlowRun steadyFlowRunOf(const MeasurementInput& input) {
  constexpr double usualTolerance = 0.02;
  return {input.scan.mask, experimentSettingsOf(input, usualTolerance),
          input.properties.list("Saturations", {0.2, 0.35, 0.5, 0.65, 0.8}),
          input.properties.number("DrivingAcceleration", 0)};
}

class SteadyFlowMeasurement final : public ExperimentMeasurement<SteadyFlowRun> {
 public:
  explicit SteadyFlowMeasurement(MeasurementInput given)
      : ExperimentMeasurement(std::move(given), steadyFlowRunOf) {}

 private:
  void writeResults(Arrays& columns, Arrays& about) const override {
    const ColumnWriter table(run.points(), columns);
    table.add("Saturation", &SteadyFlowPoint::saturation);
    table.add("Water", &SteadyFlowPoint::krw);
    table.add("Oil", &SteadyFlowPoint::kro);
    addEstimate("Acceleration", {run.acceleration(), 0}, about);
    writeConditions(table, about);
  }
};

}  // namespace

std::unique_ptr<Measurement> startRelativePermeability(MeasurementInput input) {
  return std::make_unique<SteadyFlowMeasurement>(std::move(input));
}

}  // namespace latticegas
