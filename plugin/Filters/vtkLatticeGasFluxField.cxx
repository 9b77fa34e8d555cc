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
#include "data/InputState.hpp"
#include "data/TensorArrays.hpp"
#include "pipeline/Frames.hpp"

namespace lg = latticegas;

namespace {

constexpr int previousPort = 2;

/// The arrays, and the engine's copies of the fluxes and of one order.
double bytesPerSite(int highestOrder) {
  int values = 0;
  for (int order = 0; order <= highestOrder; ++order) {
    values += 1 + 3 * lg::componentCount(order);
    for (int rank = (order + 1) / 2; rank <= order; ++rank) {
      values += lg::componentCount(rank);
    }
  }
  return static_cast<double>(values * sizeof(double));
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
  lg::validate(info.gas, this->MakeCharge());
  const lg::Potential potential = this->MakePotential();
  potential.requireOrder(this->Order);
  lg::requireMemory(bytesPerSite(this->Order) * static_cast<double>(info.ownSize().siteCount()),
                    info.size, "Use a smaller Size or a lower Order.");
  this->WarnOnce(potential.tailWarning());
  const lg::FluxField series(input.view(), this->MakeCharge(), potential, this->Order);

  const vtkNew<vtkImageData> sites;
  sites->CopyStructure(input.image());
  vtkPointData* data = sites->GetPointData();
  std::vector<double> terms;
  lg::addTensors(data, "Flux_0", series.flux(0));
  for (int order = 1; order <= this->Order; ++order) {
    // The work up to an order grows about as its cube.
    if (!this->ReportProgress(std::pow((order - 1.0) / this->Order, 3))) {
      return;
    }
    const lg::SeriesTerm term = series.term(order);
    lg::addTensors(data, lg::joined("Flux_", order), series.flux(order));
    for (const lg::TensorField& field : term.fields) {
      lg::addTensors(data, lg::joined("Field_", order, "_", field.size() - 1), field);
    }
    lg::addTensors(data, lg::joined("Energy_", order), {term.energy});
    terms.push_back(term.total);
  }
  data->SetActiveScalars("Energy_1");
  data->SetActiveVectors("Field_1_1");

  // Last, because asking for the previous state may replace the input.
  vtkFieldData* totals = sites->GetFieldData();
  lg::addArray<vtkTypeInt64Array>(totals, "Step", 1)->SetValue(0, info.step);
  const double deltaVc = series.deltaVc();
  lg::addValue(totals, "DeltaVc", deltaVc);
  vtkTable* table = vtkTable::GetData(this->GetOutputInformation(1));
  writeTable(terms, deltaVc, table);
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
