#include <iomanip>
#include <latticegas/Permeability.hpp>

#include "datasets/measurements/Measurement.hpp"
#include "datasets/measurements/Tables.hpp"

namespace latticegas {
namespace {

PermeabilityRun permeabilityRunOf(const MeasurementInput& input) {
  const Properties& given = input.properties;
  const PermeabilitySettings usual;
  return {
      input.scan.mask,
      {input.scan.axis, given.isOn("Periodic"), given.number("Tolerance", usual.tolerance),
       given.whole("Refine", usual.refinement), input.scan.voxelEdges,
       given.whole("Seed", usual.seed), Kernel::Automatic, input.ranks,
       // Only the Python module gives these two, for the blocks of a sample.
       usual.joinsSides, given.number("ReferencePermeability", 0), !given.isOn("SkipsMeanFlow")}};
}

struct Quantity {
  const char* name;
  Measured result;
  std::string remark;
};

class PermeabilityMeasurement final : public MeasurementBy<PermeabilityRun> {
 public:
  explicit PermeabilityMeasurement(MeasurementInput given)
      : MeasurementBy(std::move(given), permeabilityRunOf) {}

  void writeConvergence(Arrays& columns) const override {
    const ColumnWriter table(run.readings(), columns);
    table.add("Step", &PermeabilityReading::step);
    table.add("Permeability", &PermeabilityReading::value);
    table.add("Error", &PermeabilityReading::error);
    table.add("Noise", &PermeabilityReading::noise);
    table.add("Drift", &PermeabilityReading::drift);
    table.add("WarmingUp", &PermeabilityReading::isWarmingUp);
  }

 private:
  [[nodiscard]] double voxelArea() const { return scan().voxelLength * scan().voxelLength; }

  /// The permeability is unknown while the flow is still warming up.
  [[nodiscard]] Measured permeabilityIn(double unit) const {
    if (run.readings().empty() || (run.readings().back().isWarmingUp && !isDone())) {
      return {};
    }
    return {run.readings().back().value * unit, run.readings().back().error() * unit};
  }

  [[nodiscard]] std::string statusOfRun() const override {
    if (run.readings().empty()) {
      return "starting";
    }
    const PermeabilityReading& last = run.readings().back();
    const double unit = voxelArea() > 0 ? voxelArea() / squareMetresPerMillidarcy : 1;
    const std::string value = joined(std::setprecision(last.value * unit < 1e4 ? 4 : 6),
                                     last.value * unit, voxelArea() > 0 ? " mD" : " voxel^2");
    return last.isWarmingUp
               ? "warming up, at " + value
               : joined(value, " +- ", std::setprecision(2), 100 * last.error() / last.value, "%");
  }

  [[nodiscard]] double secondsLeft() const override {
    const auto stepsLeft =
        static_cast<double>(std::max<std::int64_t>(run.expectedSteps() - run.step(), 1));
    return secondsOfSteps() * stepsLeft / static_cast<double>(run.step() - firstStep_);
  }

  void resumeRun(const std::string& path) override {
    run.resume(path);
    firstStep_ = run.step();
    continuesStricterRun_ = run.continuesStricterRun();
  }

  [[nodiscard]] bool sharesSavedRun() const override { return continuesStricterRun_; }

  [[nodiscard]] std::string whatIsUnfinished() const override {
    return permeabilityIn(1).isKnown()
               ? "before the permeability was within the tolerance"
               : "while the flow was still starting, so there is no permeability";
  }

  void finishRun() override {
    if (isDone() || run.hasMeasuredFlow()) {
      flow_ = run.finish();
    }
  }

  void writeResults(Arrays& columns, Arrays& about) const override {
    std::vector<Quantity> rows{{"Permeability", permeabilityIn(1), "squared voxel edges"}};
    if (voxelArea() > 0) {
      rows.push_back({"PermeabilitySI", permeabilityIn(voxelArea()), "square metres"});
      rows.push_back({"PermeabilityMillidarcy",
                      permeabilityIn(voxelArea() / squareMetresPerMillidarcy), "millidarcy"});
    }
    rows.push_back({"Porosity", {run.porosity(), 0}, "all pores"});
    rows.push_back(
        {"ConnectedPorosity", {run.connectedPorosity(), 0}, "pores that connect the ends"});
    if (flow_.tortuosity > 0) {
      rows.push_back({"Tortuosity",
                      {flow_.tortuosity, flow_.tortuosityError},
                      "mean speed over mean velocity"});
    } else if (!flow_.tortuosityObstacle.empty()) {
      rows.push_back({"Tortuosity", {}, "withheld. " + flow_.tortuosityObstacle});
    } else {
      rows.push_back({"Tortuosity", {}, isDone() ? "nothing flows" : "not yet known"});
    }
    for (const std::string& note : allNotes()) {
      rows.push_back({"Note", {}, note});
    }
    // The spreadsheet sorts columns by name, and the first number must not be the error.
    const ColumnWriter table(rows, columns);
    table.add("Quantity", &Quantity::name);
    table.add("Result", &Quantity::result);
    table.add("Text", &Quantity::remark);
    about.addValue("Acceleration", run.acceleration());
    about.addValue("ResumedAt", static_cast<double>(firstStep_));
  }

  std::optional<Outline> writeImageOfRow(std::size_t /*row*/, Arrays& points) const override {
    const std::size_t count = flow_.porosities.size();
    if (count == 0) {
      return {};
    }
    auto* next = points.add<float>("Velocity", count, 3);
    for (std::size_t block = 0; block < count; ++block) {
      const float* own = &flow_.velocities[3 * block];
      const Vector velocity = scan().place.turned(Vector{own[0], own[1], own[2]});
      for (int axis = 0; axis < 3; ++axis) {
        *next++ = static_cast<float>(velocity.along(axis));
      }
    }
    std::copy_n(flow_.porosities.begin(), count, points.add<float>("Porosity", count));
    const auto edge = [&](int axis) {
      return scan().mask.size().along(axis) > 1 ? flow_.blockEdges.along(axis) : 1;
    };
    return Outline{Box::of(flow_.blocks), scan().place.ofCells({edge(0), edge(1), edge(2)})};
  }

  std::int64_t firstStep_ = 0;
  bool continuesStricterRun_ = false;
  MeanFlow flow_;
};

}  // namespace

std::unique_ptr<Measurement> startPermeability(MeasurementInput input) {
  return std::make_unique<PermeabilityMeasurement>(std::move(input));
}

}  // namespace latticegas
