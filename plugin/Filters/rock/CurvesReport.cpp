#include "rock/CurvesReport.hpp"

#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkUnsignedCharArray.h>

#include <latticegas/Error.hpp>

#include "data/Arrays.hpp"
#include "rock/PermeabilityReport.hpp"

namespace latticegas {
namespace {

void addEstimates(const RockCurvesRun& run, double voxelLength, vtkFieldData* data) {
  const auto add = [&](const std::string& name, Measured estimate, double unit) {
    if (estimate.isKnown() && unit > 0) {
      addValue(data, name.c_str(), estimate.value * unit);
      addValue(data, (name + "Error").c_str(), estimate.error * unit);
    }
  };
  const double area = voxelLength * voxelLength;
  add("FinalSaturation", run.finalSaturation(), 1);
  add("TrappedOil", run.trappedOil(), 1);
  add("Porosity", {run.porosity(), 0}, 1);
  add("Permeability", run.permeability(), 1);
  add("PermeabilitySI", run.permeability(), area);
  add("PermeabilityMillidarcy", run.permeability(), area / squareMetresPerMillidarcy);
}

}  // namespace

double CurvesProgress::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double CurvesProgress::shareDone(double secondsLeft) {
  share_ = std::min(std::fmax(share_, seconds() / (seconds() + secondsLeft)), 0.999);
  return share_;
}

std::string CurvesProgress::textOf(const std::string& status, double secondsLeft) {
  if (!std::isfinite(secondsLeft)) {
    return status;
  }
  return secondsLeft < 100 ? joined("about ", 5 * std::ceil(secondsLeft / 5), " s left; ", status)
                           : joined("about ", std::round(secondsLeft / 60), " min left; ", status);
}

vtkSmartPointer<vtkTable> curvesTableOf(const RockCurvesRun& run, CurveUnits units,
                                        const std::vector<std::string>& notes) {
  const std::vector<CurvePoint> points = run.points();
  auto table = vtkSmartPointer<vtkTable>::New();
  auto* branches = addArray<vtkStringArray>(table->GetRowData(), "Branch", 0);
  const auto addColumn = [&](const std::string& name, const auto& valueOf) {
    auto* column = addArray<vtkDoubleArray>(table->GetRowData(), name.c_str(), 0);
    for (const CurvePoint& point : points) {
      column->InsertNextValue(static_cast<double>(std::invoke(valueOf, point)));
    }
  };
  const auto addMeasured = [&](const std::string& name, Measured CurvePoint::*member) {
    addColumn(name, [&](const CurvePoint& point) { return (point.*member).value; });
    addColumn(name + "Error", [&](const CurvePoint& point) { return (point.*member).error; });
  };
  for (const CurvePoint& point : points) {
    branches->InsertNextValue(point.branch == Branch::Drainage ? "Drainage" : "Imbibition");
  }
  addColumn("Radius", &CurvePoint::radius);
  if (units.voxelLength > 0) {
    addColumn("RadiusSI",
              [&](const CurvePoint& point) { return point.radius * units.voxelLength; });
  }
  if (units.hasPascals()) {
    addColumn("CapillaryPressureSI",
              [&](const CurvePoint& point) { return units.pascalsOf(point.radius); });
  }
  addMeasured("Saturation", &CurvePoint::saturation);
  if (run.permeability().isKnown()) {
    addMeasured("Krw", &CurvePoint::krw);
    addMeasured("Kro", &CurvePoint::kro);
  }
  addColumn("Settled", &CurvePoint::isSettled);
  addColumn("Steps", &CurvePoint::steps);

  vtkFieldData* about = table->GetFieldData();
  addEstimates(run, units.voxelLength, about);
  addValue(about, "Finished", run.isDone() ? 1 : 0);
  addValue(about, "Sites", static_cast<double>(run.sites().siteCount()));
  addValue(about, "Bytes", run.bytes());
  addValue(about, "VoxelLength", units.voxelLength);
  addArray<vtkStringArray>(about, "Version", 1)->SetValue(0, versionName());
  auto* texts = addArray<vtkStringArray>(about, "Notes", 0);
  for (const std::string& note : notes) {
    texts->InsertNextValue(note);
  }
  return table;
}

vtkSmartPointer<vtkImageData> fluidsImageOf(const RockCurvesRun& run, const ScanInput& scan,
                                            std::size_t point) {
  const Size sites = run.sites();
  const Size voxels = scan.mask.size();
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(sites.columns, sites.rows, sites.slices);
  scan.place
      .ofCells({1.0 * voxels.columns / sites.columns, 1.0 * voxels.rows / sites.rows,
                1.0 * voxels.slices / sites.slices})
      .applyTo(image);
  auto* phases =
      addArray<vtkUnsignedCharArray>(image->GetPointData(), "Phase", image->GetNumberOfPoints());
  run.readPhases(point, phases->GetPointer(0));
  image->GetPointData()->SetActiveScalars("Phase");
  return image;
}

}  // namespace latticegas
