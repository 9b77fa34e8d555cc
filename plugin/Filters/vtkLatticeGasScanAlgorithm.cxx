#include "vtkLatticeGasScanAlgorithm.h"

#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkTable.h>

#include "data/Images.hpp"
#include "datasets/measurements/Measurement.hpp"
#include "image/InputPores.hpp"
#include "pipeline/Upstream.hpp"

namespace lg = latticegas;

vtkLatticeGasScanAlgorithm::vtkLatticeGasScanAlgorithm(const char* name) : Name(name) {}
vtkLatticeGasScanAlgorithm::~vtkLatticeGasScanAlgorithm() = default;

int vtkLatticeGasScanAlgorithm::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 1 ? "vtkMultiBlockDataSet" : "vtkTable");
  return 1;
}

bool vtkLatticeGasScanAlgorithm::NeedsWhole(int /*port*/) const {
  return !lg::takesScanInPieces(const_cast<vtkLatticeGasScanAlgorithm*>(this));
}

void vtkLatticeGasScanAlgorithm::Forget() { this->Measured.reset(); }

void vtkLatticeGasScanAlgorithm::KeepPartialResult() {
  this->SetAbortOutput(false);
  this->AbortExecute = 0;
  // That has marked the filter as modified, and the next frame would start the measurement again.
  if (this->GetWasAbortedByHand()) {
    this->MeasuredTime.Modified();
  }
}

const lg::Measurement& vtkLatticeGasScanAlgorithm::Measure() {
  const lg::Ranks ranks = this->GetRanks();
  if (ranks.any(this->GetMTime() > this->MeasuredTime)) {
    this->Forget();
  }
  if (ranks.any(!this->Measured ||
                this->GetInputDataObject(0, 0)->GetMTime() > this->MeasuredTime)) {
    std::unique_ptr<lg::Measurement> kept = std::move(this->Measured);
    const lg::Properties& given = this->GetProperties();
    // A reader whose data was released gives the same scan again.
    lg::ScanInput scan = lg::scanInputOf(
        lg::findPores(this, given.text("ArrayName"), lg::poreChoiceOf(given), ranks), given);
    if (ranks.any(!kept || !(kept->scan().mask == scan.mask) ||
                  !(kept->scan().voxelEdges == scan.voxelEdges) ||
                  kept->scan().voxelLength != scan.voxelLength)) {
      kept.reset();
      kept = this->Run(std::move(scan));
    } else {
      kept->moveScanTo(scan.place);
    }
    this->Measured = std::move(kept);
    this->MeasuredTime.Modified();
  }
  return *this->Measured;
}

std::unique_ptr<lg::Measurement> vtkLatticeGasScanAlgorithm::Run(lg::ScanInput scan) {
  if (this->GetProperties().isOn("ReleaseInput")) {
    lg::releaseInput(this);
  }
  auto measurement = lg::Measurement::start(
      this->Name, {std::move(scan), this->GetProperties(), this->GetRanks(), {}});
  this->WarnOnce(measurement->notes());
  bool wasStopped = false;
  while (!wasStopped && measurement->advance()) {
    this->SetProgressText(measurement->status().c_str());
    wasStopped = !this->ReportProgress(measurement->shareDone());
  }
  measurement->finish(wasStopped);
  return measurement;
}

vtkIdType vtkLatticeGasScanAlgorithm::WriteTable(const lg::Measurement& measurement) {
  this->WarnOnce(measurement.notes());
  vtkTable* table = vtkTable::GetData(this->GetOutputInformation(0));
  table->GetFieldData()->Initialize();
  lg::VtkArrays columns(table->GetRowData());
  lg::VtkArrays about(table->GetFieldData());
  measurement.writeTable(columns, about);
  return table->GetNumberOfRows();
}

void vtkLatticeGasScanAlgorithm::WriteImage(const lg::Measurement& measurement, vtkIdType row) {
  vtkMultiBlockDataSet* blocks = vtkMultiBlockDataSet::GetData(this->GetOutputInformation(1));
  blocks->SetNumberOfBlocks(1);
  if (this->GetRanks().rank() > 0) {
    return;
  }
  const vtkNew<vtkImageData> image;
  lg::ImageArrays arrays(image);
  if (const std::optional<lg::Outline> outline = measurement.writeImage(row, arrays.points)) {
    lg::setOutline(*outline, image);
    if (arrays.points.has("Phase")) {
      image->GetPointData()->SetActiveScalars("Phase");
    } else {
      image->GetPointData()->SetActiveVectors("Velocity");
    }
  }
  blocks->SetBlock(0, image);
}
