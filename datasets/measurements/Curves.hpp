#pragma once

#include "datasets/measurements/Measurement.hpp"
#include "datasets/measurements/Tables.hpp"

// What the measurements of two-phase flow share.

namespace latticegas {

/// The scales that turn radii into SI units. Either is 0 if it is not known.
struct CurveUnits {
  double voxelLength;  ///< In metres.
  double tension;      ///< In N/m.

  /// Reads the property Tension. Throws if it is invalid, or the scan has no unit of length.
  explicit CurveUnits(const MeasurementInput& input);

  [[nodiscard]] bool hasPascals() const { return voxelLength > 0 && tension > 0; }
  [[nodiscard]] double pascalsOf(double radius) const {
    return 2 * tension / (radius * voxelLength);
  }

  /// Adds the columns in SI units whose scales are known.
  template <typename Point>
  void addColumnsInSI(const ColumnWriter<Point>& table) const {
    if (voxelLength > 0) {
      table.add("RadiusSI", [&](const Point& point) { return point.radius * voxelLength; });
    }
    if (hasPascals()) {
      table.add("CapillaryPressureSI", [&](const Point& point) { return pascalsOf(point.radius); });
    }
  }
};

template <typename Point>
const char* branchNameOf(const Point& point) {
  return point.branch == Branch::Drainage ? "Drainage" : "Imbibition";
}

/// The outline of an image with a point at each site, placed where the site lies in the scan.
Outline outlineOfSites(const ScanInput& scan, Size sites);

/// A run that gives a row for each of its points, and the array Phase at each.
template <typename Run>
class CurvesMeasurement : public MeasurementBy<Run> {
 protected:
  using MeasurementBy<Run>::MeasurementBy;

  [[nodiscard]] std::string statusOfRun() const override { return this->run.status(); }
  [[nodiscard]] double secondsLeft() const override { return this->run.secondsLeft(); }
  void finishRun() override { this->run.finish(); }

  [[nodiscard]] std::string whatIsUnfinished() const override {
    return joined("after ", this->run.points().size(), " points, so the curves are unfinished");
  }

  /// Returns whether the point has stored phases.
  virtual bool readPhases(std::size_t point, std::uint8_t* phases) const = 0;

  std::optional<Outline> writeImageOfRow(std::size_t row, Arrays& points) const override {
    const Size sites = this->run.sites();
    if (row < this->run.points().size() &&
        readPhases(row, points.add<std::uint8_t>("Phase", sites.siteCount()))) {
      return outlineOfSites(this->scan(), sites);
    }
    points.remove("Phase");
    return {};
  }
};

/// Reads the properties of xml/groups/Experiment.xml, or from Python those of any rule.
ExperimentSettings experimentSettingsOf(const MeasurementInput& input, double usualTolerance);

/// One of the two slow experiments.
template <typename Run>
class ExperimentMeasurement : public CurvesMeasurement<Run> {
 protected:
  using CurvesMeasurement<Run>::CurvesMeasurement;

  void adoptRun(const EarlierRun& earlier) override { this->run.adopt(earlier); }

  bool readPhases(std::size_t point, std::uint8_t* phases) const override {
    return this->run.readPhases(point, phases);
  }

  /// Writes the columns and estimates that both experiments end with.
  template <typename Point>
  void writeConditions(const ColumnWriter<Point>& table, Arrays& about) const {
    table.add("CapillaryNumber", &Point::capillaryNumber);
    table.add("DensityChange", &Point::densityChange);
    table.add("Steps", &Point::steps);
    table.add("Note", &Point::note);
    addEstimate("Tension", this->run.tension(), about);
    addEstimate("NarrowThroats", {this->run.narrowThroats(), 0}, about);
    Measured capillaryNumber{NAN, 0};
    Measured densityChange{NAN, 0};
    for (const Point& point : this->run.points()) {
      capillaryNumber.value = std::fmax(capillaryNumber.value, point.capillaryNumber);
      densityChange.value = std::fmax(densityChange.value, point.densityChange);
    }
    addEstimate("CapillaryNumber", capillaryNumber, about);
    addEstimate("DensityChange", densityChange, about);
  }
};

}  // namespace latticegas
