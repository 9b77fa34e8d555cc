#include "vtkLatticeGasCurvesAlgorithm.h"

#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <cmath>
#include <numeric>

using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkLatticeGasCurvesAlgorithm::vtkLatticeGasCurvesAlgorithm(const char* name)
    : vtkLatticeGasScanAlgorithm(name) {
  this->vtkAlgorithm::SetNumberOfOutputPorts(2);
}

void vtkLatticeGasCurvesAlgorithm::Describe(vtkInformation* /*output*/) { this->AnnounceTimes(); }

void vtkLatticeGasCurvesAlgorithm::Ask(vtkInformation* input) {
  input->Remove(Pipeline::UPDATE_TIME_STEP());
}

// The number of rows is known only after the run. Until then there is one time, so that the filters
// that follow know that their input depends on it.
void vtkLatticeGasCurvesAlgorithm::AnnounceTimes() {
  std::vector<double> times(std::max<vtkIdType>(this->Rows, 1));
  std::iota(times.begin(), times.end(), 0);
  const double range[] = {0, times.back()};
  for (const int port : {0, 1}) {
    vtkInformation* output = this->GetOutputInformation(port);
    output->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    output->Set(Pipeline::TIME_RANGE(), range, 2);
  }
}

void vtkLatticeGasCurvesAlgorithm::Execute() {
  this->Rows = 0;
  const latticegas::Measurement& measurement = this->Measure();
  this->KeepPartialResult();
  this->Rows = this->WriteTable(measurement);
  this->AnnounceTimes();
  const auto last = static_cast<double>(std::max<vtkIdType>(this->Rows - 1, 0));
  const double time = this->GetRequestedTime().value_or(last);
  this->WriteImage(measurement, std::lround(time > 0 ? std::min(time, last) : 0));
}
