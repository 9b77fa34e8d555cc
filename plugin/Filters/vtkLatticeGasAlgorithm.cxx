#include "vtkLatticeGasAlgorithm.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <new>
#include <utility>

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// What went wrong, or nothing.
template <typename Job>
std::string errorOf(const Job& job) {
  try {
    job();
    return {};
  } catch (const std::bad_alloc&) {
    return "The memory ran out. Use a smaller Size.";
  } catch (const std::exception& error) {
    return error.what();
  }
}

}  // namespace

vtkLatticeGasAlgorithm::vtkLatticeGasAlgorithm() {
  this->vtkAlgorithm::SetNumberOfInputPorts(1);
  this->vtkAlgorithm::SetNumberOfOutputPorts(1);
}

int vtkLatticeGasAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  // Anything gets in, so that the refusal is ours and names a remedy.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), port > 0 ? 1 : 0);
  return 1;
}

int vtkLatticeGasAlgorithm::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkImageData");
  return 1;
}

vtkTypeBool vtkLatticeGasAlgorithm::ProcessRequest(vtkInformation* request,
                                                   vtkInformationVector** inputs,
                                                   vtkInformationVector* outputs) {
  if (request->Has(Pipeline::REQUEST_INFORMATION()) != 0) {
    this->HandleInformation();
  } else if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()) != 0) {
    this->HandleUpdateExtent();
  } else if (request->Has(Pipeline::REQUEST_DATA()) != 0) {
    this->HandleData();
  } else {
    return this->Superclass::ProcessRequest(request, inputs, outputs);
  }
  // Even after an error: failing would leave the last good result on show downstream.
  return 1;
}

void vtkLatticeGasAlgorithm::HandleInformation() {
  vtkInformation* output = this->GetOutputInformation(0);
  this->DescriptionError = errorOf([&] { this->Describe(output); });
  if (!this->DescriptionError.empty()) {
    output->Set(Pipeline::WHOLE_EXTENT(), 0, -1, 0, -1, 0, -1);
    output->Remove(Pipeline::TIME_STEPS());
    output->Remove(Pipeline::TIME_RANGE());
  }
}

void vtkLatticeGasAlgorithm::HandleUpdateExtent() {
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
    if (this->GetNumberOfInputConnections(port) == 0) {
      continue;
    }
    vtkInformation* input = this->GetInputInformation(port, 0);
    if (input->Has(Pipeline::WHOLE_EXTENT()) != 0) {
      input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
    }
    if (port == 0) {
      this->Ask(input);
    }
  }
}

void vtkLatticeGasAlgorithm::HandleData() {
  if (this->GetAbortOutput()) {
    return;  // An input is empty because it was aborted, which is no error.
  }
  const std::string error =
      this->DescriptionError.empty() ? errorOf([&] { this->Execute(); }) : this->DescriptionError;
  // The executive leaves the flag set, which would abort every later request too.
  this->AbortExecute = 0;
  if (!error.empty()) {
    for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
      vtkDataObject::GetData(this->GetOutputInformation(port))->Initialize();
    }
    vtkErrorMacro(<< error);
  }
}

bool vtkLatticeGasAlgorithm::ReportProgress(double fraction) {
  this->UpdateProgress(fraction);
  return !this->CheckAbort();
}

void vtkLatticeGasAlgorithm::WarnOnce(const std::string& text) {
  if (std::exchange(this->WarningsTime, this->GetMTime()) != this->GetMTime()) {
    this->Warnings.clear();
  }
  std::string gist;
  std::copy_if(text.begin(), text.end(), std::back_inserter(gist),
               [](unsigned char letter) { return std::isalpha(letter) != 0; });
  if (!text.empty() && this->Warnings.insert(gist).second) {
    vtkWarningMacro(<< text);
  }
}

void vtkLatticeGasAlgorithm::WarnOnce(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    this->WarnOnce(text);
  }
}

void vtkLatticeGasAlgorithm::Append(std::vector<double>& list, double value) {
  list.push_back(value);
  this->Modified();
}

void vtkLatticeGasAlgorithm::Clear(std::vector<double>& list) {
  list.clear();
  this->Modified();
}

vtkDataObject* vtkLatticeGasAlgorithm::GetOptionalInput(int port) {
  return this->GetNumberOfInputConnections(port) > 0 ? this->GetInputDataObject(port, 0) : nullptr;
}
