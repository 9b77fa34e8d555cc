#include "vtkLatticeGasAlgorithm.h"

#include <vtkCommand.h>
#include <vtkExtentTranslator.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationIntegerRequestKey.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

#include <algorithm>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <utility>

#include "datasets/Properties.hpp"
#include "parallel/Controller.hpp"
#include "parallel/GhostLayers.hpp"
#include "pipeline/Messages.hpp"
#include "pipeline/Upstream.hpp"

namespace lg = latticegas;

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// Runs the job, and returns its error message, or an empty string if it succeeds.
template <typename Job>
std::string errorOf(const Job& job) {
  try {
    const lg::EngineTurn turn;
    job();
    return {};
  } catch (const std::exception& error) {
    return lg::messageOf(error);
  }
}

/// A program that observes the event gets the message as the Python module would give it.
std::string worded(vtkObject* filter, unsigned long event, const std::string& message) {
  return filter->HasObserver(event) != 0 ? message : lg::withRemedyFirst(message);
}

}  // namespace

vtkLatticeGasAlgorithm::vtkLatticeGasAlgorithm()
    : AllRanks(std::make_unique<lg::Ranks>(lg::ranksOfController())),
      Given(std::make_unique<lg::Properties>()) {
  this->vtkAlgorithm::SetNumberOfInputPorts(1);
  this->vtkAlgorithm::SetNumberOfOutputPorts(1);
}

vtkLatticeGasAlgorithm::~vtkLatticeGasAlgorithm() = default;

int vtkLatticeGasAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  // Any data type is accepted here, so that our own error, which names a remedy, reports bad input.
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
  const auto asked = [&] {
    return this->GetOutputInformation(std::max(0, request->Get(Pipeline::FROM_OUTPUT_PORT())));
  };
  if (request->Has(Pipeline::REQUEST_INFORMATION()) != 0) {
    this->HandleInformation();
  } else if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()) != 0) {
    this->HandleUpdateExtent(asked());
  } else if (request->Has(Pipeline::REQUEST_DATA()) != 0) {
    this->HandleData(asked());
  } else {
    return this->Superclass::ProcessRequest(request, inputs, outputs);
  }
  // Report success even after an error. A failure would leave the last good result on show
  // downstream.
  return 1;
}

void vtkLatticeGasAlgorithm::HandleInformation() {
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    this->GetOutputInformation(port)->Set(
        this->GivesAnyExtent() ? CAN_PRODUCE_SUB_EXTENT() : CAN_HANDLE_PIECE_REQUEST(), 1);
  }
  vtkInformation* output = this->GetOutputInformation(0);
  this->DescriptionError = errorOf([&] { this->Describe(output); });
  if (!this->DescriptionError.empty()) {
    output->Set(Pipeline::WHOLE_EXTENT(), 0, -1, 0, -1, 0, -1);
    output->Remove(Pipeline::TIME_STEPS());
    output->Remove(Pipeline::TIME_RANGE());
  }
}

void vtkLatticeGasAlgorithm::NoteSharing(vtkInformation* asked) {
  this->IsShared = Pipeline::GetUpdateNumberOfPieces(asked) == this->AllRanks->count() &&
                   Pipeline::GetUpdatePiece(asked) == this->AllRanks->rank();
}

lg::Ranks vtkLatticeGasAlgorithm::GetRanks() const {
  return this->IsShared ? *this->AllRanks : lg::Ranks();
}

void vtkLatticeGasAlgorithm::HandleUpdateExtent(vtkInformation* asked) {
  this->NoteSharing(asked);
  if (const int* whole = asked->Get(Pipeline::WHOLE_EXTENT());
      this->GivesAnyExtent() && whole != nullptr) {
    asked->Set(vtkExtentTranslator::UPDATE_SPLIT_MODE(), whole[5] > whole[4]
                                                             ? vtkExtentTranslator::Z_SLAB_MODE
                                                             : vtkExtentTranslator::Y_SLAB_MODE);
  }
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
    if (this->GetNumberOfInputConnections(port) == 0) {
      continue;
    }
    vtkInformation* input = this->GetInputInformation(port, 0);
    lg::askForShare(this, port, this->NeedsWhole(port) ? lg::Ranks() : this->GetRanks(), input);
    if (port == 0) {
      this->Ask(input);
    }
  }
}

void vtkLatticeGasAlgorithm::HandleData(vtkInformation* asked) {
  this->NoteSharing(asked);
  if (!this->IsShared && !this->GivesAnyExtent() && Pipeline::GetUpdatePiece(asked) > 0) {
    return;  // Only ranks can exchange halos, so the first piece gets everything.
  }
  this->RequestedTime = asked->Has(Pipeline::UPDATE_TIME_STEP()) != 0
                            ? std::optional(asked->Get(Pipeline::UPDATE_TIME_STEP()))
                            : std::nullopt;
  // An observer may have set the abort flag while the last request was reporting its end.
  this->AbortExecute = 0;
  this->WasAbortedByHand = false;
  const lg::Ranks ranks = this->GetRanks();
  const bool makesPieces = !ranks.isAlone() && !this->GivesAnyExtent();
  this->Refusal = errorOf([&] {
    ranks.together([&] {
      // An input may be empty because it was aborted, which is no error.
      if (ranks.any(this->GetAbortOutput())) {
        this->SetAbortOutput(true);
        return;
      }
      if (!this->DescriptionError.empty()) {
        throw lg::Error("", this->DescriptionError);
      }
      this->Execute();
      if (makesPieces && !this->GetAbortOutput()) {
        this->MakePieces(Pipeline::GetUpdateGhostLevel(asked));
      }
    });
  });
  // The executive leaves the flag set, which would abort every later request too.
  this->AbortExecute = 0;
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    vtkInformation* info = this->GetOutputInformation(port);
    if (!this->Refusal.empty()) {
      vtkDataObject::GetData(info)->Initialize();
    }
    if (makesPieces && info->Has(Pipeline::WHOLE_EXTENT()) != 0) {
      // Whatever extents they ask for next, the ranks must agree on whether to run again.
      for (vtkInformation* place : {info, vtkDataObject::GetData(info)->GetInformation()}) {
        place->Set(vtkDataObject::ALL_PIECES_EXTENT(), info->Get(Pipeline::WHOLE_EXTENT()), 6);
      }
    }
  }
  if (!this->Refusal.empty() && ranks.rank() == 0) {
    vtkErrorMacro(<< worded(this, vtkCommand::ErrorEvent, this->Refusal));
  }
}

void vtkLatticeGasAlgorithm::MakePieces(int ghostLevels) {
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    vtkInformation* info = this->GetOutputInformation(port);
    if (vtkImageData* image = vtkImageData::GetData(info)) {
      lg::addGhostLayers(*this->AllRanks, ghostLevels, image);
    } else if (vtkTable* table = vtkTable::GetData(info);
               table != nullptr && this->AllRanks->rank() > 0) {
      table->SetNumberOfRows(0);
    }
  }
}

bool vtkLatticeGasAlgorithm::ReportProgress(double fraction) {
  this->UpdateProgress(fraction);
  const bool stops = this->GetRanks().any(this->CheckAbort());
  this->SetAbortOutput(stops);
  return !stops;
}

void vtkLatticeGasAlgorithm::WarnOnce(const std::string& text) {
  if (std::exchange(this->WarningsTime, this->GetMTime()) != this->GetMTime() &&
      !this->WasAbortedByHand) {
    this->Warnings.clear();
  }
  std::string gist;
  std::copy_if(text.begin(), text.end(), std::back_inserter(gist),
               [](unsigned char letter) { return std::isalpha(letter) != 0; });
  if (!text.empty() && this->AllRanks->rank() == 0 && this->Warnings.insert(gist).second) {
    vtkWarningMacro(<< worded(this, vtkCommand::WarningEvent, text));
  }
}

void vtkLatticeGasAlgorithm::WarnOnce(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    this->WarnOnce(text);
  }
}

void vtkLatticeGasAlgorithm::SetNumbers(const char* name, const std::vector<double>& numbers) {
  if (this->Given->set(name, {numbers, {}})) {
    this->Modified();
  }
}

void vtkLatticeGasAlgorithm::AddNumber(const char* name, double number) {
  this->Given->append(name, number);
  this->Modified();
}

void vtkLatticeGasAlgorithm::SetText(const char* name, const char* text) {
  if (this->Given->set(name, {{}, {text != nullptr ? text : ""}})) {
    this->Modified();
  }
}

vtkDataObject* vtkLatticeGasAlgorithm::GetOptionalInput(int port) {
  return this->GetNumberOfInputConnections(port) > 0 ? this->GetInputDataObject(port, 0) : nullptr;
}
