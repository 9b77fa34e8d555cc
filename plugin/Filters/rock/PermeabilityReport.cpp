#include "rock/PermeabilityReport.hpp"

#include <vtkFloatArray.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkTypeInt64Array.h>

#include <iomanip>
#include <latticegas/Error.hpp>

#include "data/Arrays.hpp"

namespace latticegas {
namespace {

struct Quantity {
  const char* name;
  double value;
  double error;
  std::string remark;
};

}  // namespace

std::string statusOf(const PermeabilityRun& run, double voxelLength) {
  if (run.readings().empty()) {
    return "starting";
  }
  const PermeabilityReading& last = run.readings().back();
  const double unit = voxelLength > 0 ? voxelLength * voxelLength / squareMetresPerMillidarcy : 1;
  const std::string value = joined(std::setprecision(last.value * unit < 1e4 ? 4 : 6),
                                   last.value * unit, voxelLength > 0 ? " mD" : " voxel^2");
  return last.isWarmingUp
             ? "warming up, at " + value
             : joined(value, " +- ", std::setprecision(2), 100 * last.error() / last.value, "%");
}

vtkSmartPointer<vtkTable> resultTableOf(const PermeabilityRun& run, const MeanFlow& flow,
                                        double voxelLength, const std::vector<std::string>& notes) {
  const PermeabilityReading& last = run.readings().back();
  const auto permeability = [&](const char* name, double unit, const char* unitName) {
    return Quantity{name, last.value * unit, last.error() * unit, unitName};
  };
  std::vector<Quantity> rows{permeability("Permeability", 1, "squared voxel edges")};
  if (const double area = voxelLength * voxelLength; area > 0) {
    rows.push_back(permeability("PermeabilitySI", area, "square metres"));
    rows.push_back(
        permeability("PermeabilityMillidarcy", area / squareMetresPerMillidarcy, "millidarcy"));
  }
  rows.push_back({"Porosity", run.porosity(), 0, "all pores"});
  rows.push_back({"ConnectedPorosity", run.connectedPorosity(), 0, "pores that connect the ends"});
  const double none = std::nan("");
  if (flow.tortuosity > 0) {
    rows.push_back(
        {"Tortuosity", flow.tortuosity, flow.tortuosityError, "mean speed over mean velocity"});
  } else {
    rows.push_back({"Tortuosity", none, none, "nothing flows"});
  }
  for (const std::string& note : notes) {
    rows.push_back({"Note", none, none, note});
  }
  auto table = vtkSmartPointer<vtkTable>::New();
  const auto count = static_cast<vtkIdType>(rows.size());
  // The spreadsheet sorts columns by name, and the first number must not be the error.
  auto* names = addArray<vtkStringArray>(table->GetRowData(), "Quantity", count);
  auto* values = addArray<vtkDoubleArray>(table->GetRowData(), "Result", count);
  auto* errors = addArray<vtkDoubleArray>(table->GetRowData(), "ResultError", count);
  auto* remarks = addArray<vtkStringArray>(table->GetRowData(), "Text", count);
  for (vtkIdType row = 0; row < count; ++row) {
    names->SetValue(row, rows[row].name);
    values->SetValue(row, rows[row].value);
    errors->SetValue(row, rows[row].error);
    remarks->SetValue(row, rows[row].remark);
  }
  return table;
}

vtkSmartPointer<vtkTable> convergenceTableOf(const PermeabilityRun& run) {
  auto table = vtkSmartPointer<vtkTable>::New();
  const auto addColumn = [&](const char* name, const auto& valueOf) {
    auto* column = addArray<vtkDoubleArray>(table->GetRowData(), name, 0);
    for (const PermeabilityReading& reading : run.readings()) {
      column->InsertNextValue(static_cast<double>(std::invoke(valueOf, reading)));
    }
  };
  addColumn("Step", &PermeabilityReading::step);
  addColumn("Permeability", &PermeabilityReading::value);
  addColumn("Error", &PermeabilityReading::error);
  addColumn("Noise", &PermeabilityReading::noise);
  addColumn("Drift", &PermeabilityReading::drift);
  addColumn("WarmingUp", &PermeabilityReading::isWarmingUp);
  return table;
}

vtkSmartPointer<vtkImageData> flowImageOf(const MeanFlow& flow, Size scan, const Placement& place) {
  auto image = vtkSmartPointer<vtkImageData>::New();
  if (flow.porosities.empty()) {
    return image;
  }
  const auto edge = [&](int axis) {
    return scan.along(axis) > 1 ? flow.blockEdges.along(axis) : 1;
  };
  image->SetDimensions(flow.blocks.columns, flow.blocks.rows, flow.blocks.slices);
  place.ofCells({edge(0), edge(1), edge(2)}).applyTo(image);
  const vtkIdType count = image->GetNumberOfPoints();
  auto* velocities = addArray<vtkFloatArray>(image->GetPointData(), "Velocity", count, 3);
  for (vtkIdType block = 0; block < count; ++block) {
    const float* own = &flow.velocities[3 * block];
    const Vector velocity = place.turned(Vector{own[0], own[1], own[2]});
    velocities->SetTuple3(block, velocity.x, velocity.y, velocity.z);
  }
  std::copy(flow.porosities.begin(), flow.porosities.end(),
            addArray<vtkFloatArray>(image->GetPointData(), "Porosity", count)->GetPointer(0));
  image->GetPointData()->SetActiveVectors("Velocity");
  return image;
}

}  // namespace latticegas
