#include "vtkLatticeGasFluxField.h"

#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkTable.h>
#include <vtkTypeInt64Array.h>

#include <latticegas/Error.hpp>
#include <latticegas/FluxField.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Rule.hpp>

#include "data/Arrays.hpp"
#include "data/TensorArrays.hpp"
#include "datasets/SeriesConvergence.hpp"
#include "input/Frames.hpp"
#include "input/InputState.hpp"

namespace lg = latticegas;

namespace {

constexpr int previousPort = 2;

/// Counts the output arrays, and the engine's copies of the fluxes and of one order's terms.
double bytesPerSite(const lg::StateInfo& info, int highestOrder) {
  const int dimensions = info.traits().dimensions;
  int values = 0;
  for (int order = 0; order <= highestOrder; ++order) {
    values += 1 + 3 * lg::componentCount(dimensions, order);
    for (int rank = (order + 1) / 2; rank <= order; ++rank) {
      values += lg::componentCount(dimensions, rank);
    }
  }
  return static_cast<double>(sizeof(double) * values * (info.gas.hasSurfactant() ? 3 : 1));
}

/// Adds the arrays of one order of the series, which may be order 0.
void addArrays(const lg::StateInfo& info, const lg::FluxField& series, int order,
               const lg::SeriesTerm& term, vtkPointData* data) {
  const int dimensions = info.traits().dimensions;
  const auto add = [&](const std::string& prefix, const lg::TensorField& flux,
                       const std::vector<lg::TensorField>& fields) {
    lg::addTensors(data, lg::joined(prefix, "Flux_", order), dimensions, order, flux);
    int rank = (order + 1) / 2;
    for (const lg::TensorField& field : fields) {
      lg::addTensors(data, lg::joined(prefix, "Field_", order, "_", rank), dimensions, rank, field);
      ++rank;
    }
  };
  add("", series.flux(order), term.fields);
  for (int axis = 0; axis < 2 && info.gas.hasSurfactant(); ++axis) {
    add(lg::joined("Dipole", "XY"[axis]), series.dipoleFlux(axis, order), term.dipoleFields[axis]);
  }
  if (order > 0) {
    lg::addTensors(data, lg::joined("Energy_", order), dimensions, 0, {term.energy});
  }
}

void writeTable(const std::vector<double>& terms, double exact, vtkTable* table) {
  const auto rows = static_cast<vtkIdType>(terms.size());
  vtkFieldData* data = table->GetRowData();
  auto* orders = lg::addArray<vtkIntArray>(data, "Order", rows);
  const auto column = [&](const char* name) {
    return lg::addArray<vtkDoubleArray>(data, name, rows);
  };
  auto* values = column("Term");
  auto* sums = column("PartialSum");
  column("Exact")->FillValue(exact);
  auto* errors = column("RelativeError");
  double sum = 0;
  for (int row = 0; row < rows; ++row) {
    sum += terms[row];
    orders->SetValue(row, row + 1);
    values->SetValue(row, terms[row]);
    sums->SetValue(row, sum);
    errors->SetValue(row, sum == exact ? 0 : std::abs((sum - exact) / exact));
  }
}

}  // namespace

vtkStandardNewMacro(vtkLatticeGasFluxField);

vtkLatticeGasFluxField::vtkLatticeGasFluxField() {
  this->vtkAlgorithm::SetNumberOfInputPorts(3);
  this->vtkAlgorithm::SetNumberOfOutputPorts(2);
}

int vtkLatticeGasFluxField::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkImageData" : "vtkTable");
  return 1;
}

double vtkLatticeGasFluxField::ComputeDeltaVn(const lg::FluxField& series, vtkTypeInt64 step) {
  const auto earlier =
      lg::inputAtTime(this, previousPort, this->GetRanks(), static_cast<double>(step - 1));
  return series.deltaVn(lg::InputState(earlier, this->GetRanks()).view());
}

void vtkLatticeGasFluxField::Execute() {
  const lg::InputState input(this, this->GetRanks());
  const lg::StateInfo info = input.view().info;
  const lg::ExaminedEnergy energy =
      this->MakeEnergyToExamine(info.gas, input.image()->GetFieldData());
  energy.potential.requireOrder(this->Order);
  lg::requireMemory(
      bytesPerSite(info, this->Order) * static_cast<double>(info.ownSize().siteCount()), info.size,
      "Use a smaller Size or a lower Order.");
  const lg::FluxField series(input.view(), energy.charge, energy.potential, this->Order,
                             energy.couplings);

  const vtkNew<vtkImageData> sites;
  sites->CopyStructure(input.image());
  vtkPointData* data = sites->GetPointData();
  std::vector<double> terms;
  addArrays(info, series, 0, {}, data);
  for (int order = 1; order <= this->Order; ++order) {
    // The work up to an order grows about as its cube.
    if (!this->ReportProgress(std::pow((order - 1.0) / this->Order, 3))) {
      return;
    }
    const lg::SeriesTerm term = series.term(order);
    addArrays(info, series, order, term, data);
    terms.push_back(term.total);
  }
  data->SetActiveScalars("Energy_1");
  data->SetActiveVectors("Field_1_1");

  // This comes last, because asking for the previous state may replace the input.
  vtkFieldData* totals = sites->GetFieldData();
  lg::addArray<vtkTypeInt64Array>(totals, "Step", 1)->SetValue(0, info.step);
  const double deltaVc = series.deltaVc();
  lg::addValue(totals, "DeltaVc", deltaVc);
  vtkTable* table = vtkTable::GetData(this->GetOutputInformation(1));
  writeTable(terms, deltaVc, table);
  this->WarnOnce(lg::warningAboutSeries(energy, info.gas, terms, deltaVc));
  if (this->GetOptionalInput(previousPort) != nullptr) {
    // The start of a run has no step before it, which must not spoil an animation.
    const double deltaVn = info.step > 0 ? this->ComputeDeltaVn(series, info.step) : std::nan("");
    lg::addValue(totals, "DeltaVn", deltaVn);
    lg::addValue(totals, "DeltaV", deltaVc + deltaVn);
    lg::addArray<vtkDoubleArray>(table->GetRowData(), "DeltaVn", this->Order)->FillValue(deltaVn);
  }
  table->GetFieldData()->ShallowCopy(totals);
  vtkImageData::GetData(this->GetOutputInformation(0))->ShallowCopy(sites);
}
