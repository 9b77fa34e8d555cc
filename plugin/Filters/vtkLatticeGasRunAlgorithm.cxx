#include "vtkLatticeGasRunAlgorithm.h"

#include <vtkInformation.h>
#include <vtkPointData.h>

#include <latticegas/Error.hpp>
#include <latticegas/Timeline.hpp>

#include "checkpoints/Checkpoint.hpp"
#include "checkpoints/Stamp.hpp"
#include "datasets/Advice.hpp"
#include "datasets/IgnoredSettings.hpp"
#include "datasets/Rules.hpp"
#include "datasets/States.hpp"
#include "input/Frames.hpp"
#include "input/InputState.hpp"
#include "pipeline/Upstream.hpp"

namespace lg = latticegas;

vtkLatticeGasRunAlgorithm::vtkLatticeGasRunAlgorithm() = default;
vtkLatticeGasRunAlgorithm::~vtkLatticeGasRunAlgorithm() = default;

vtkIdType vtkLatticeGasRunAlgorithm::GetStepsComputed() {
  return this->Timeline ? this->Timeline->stepsComputed() : 0;
}

lg::Frames vtkLatticeGasRunAlgorithm::FramesFrom(vtkTypeInt64 firstStep) const {
  return {firstStep, this->StepsPerFrame, this->NumberOfFrames};
}

void vtkLatticeGasRunAlgorithm::Describe(vtkInformation* output) {
  this->FramesFrom(lg::stepOfInput(this, this->GetAllRanks())).announce(output);
}

void vtkLatticeGasRunAlgorithm::Ask(vtkInformation* input) { lg::askForLastTime(input); }

// Checking and comparing a volume at every frame would cost as much as several steps.
bool vtkLatticeGasRunAlgorithm::ReadInputUnlessKnown() {
  vtkDataObject* data = this->GetInputDataObject(0, 0);
  const vtkMTimeType changed =
      data != nullptr ? std::max(data->GetMTime(), data->GetUpdateTime()) : 0;
  const lg::Ranks ranks = this->GetRanks();
  if (!ranks.any(!this->Timeline || !this->Start || changed != this->TimeOfStart ||
                 !(ranks == this->Start->view().info.ranks))) {
    return true;
  }
  this->Start.reset();
  this->Start = std::make_shared<const lg::InputState>(this, ranks);
  this->TimeOfStart = changed;
  return false;
}

void vtkLatticeGasRunAlgorithm::StartUnlessRunning() {
  if (this->CacheSize < 0) {
    throw lg::Error("CacheSize is ", this->CacheSize, " MiB. Use 0 or more.");
  }
  const lg::Kernel kernel = lg::kernelOf(this->GetProperties());
  const bool isSameInput = this->ReadInputUnlessKnown();
  const lg::Rule rule =
      lg::ruleOf(this->GetProperties(), this->Start->view().info.gas, this->GetTableSource());
  const lg::Timeline::Start start(this->Start, &this->Start->view());
  const bool isSameRun = isSameInput && this->Timeline->runsBy(rule, kernel);
  // Otherwise the inputs are compared by content, so that an input that merely ran again keeps the
  // run.
  if (!isSameRun && (!this->Timeline || !this->Timeline->adopt(start, rule, kernel))) {
    this->Timeline.reset();
    this->Timeline = std::make_unique<lg::Timeline>(start, rule, kernel);
    this->FarthestStep = this->CompletedStep = start->info.step;
    this->Lineage.reset();
    this->WarnOnce(lg::warningsAbout(start->info.gas, rule));
    // Warn only for a file: a new rule in a chain of filters is a deliberate quench.
    if (const std::string file = lg::fileOfState(this), changes = this->ChangesOfRule();
        !file.empty() && !changes.empty()) {
      this->WarnOnce(lg::joined("The run resumes from ", file, " with another rule: ", changes,
                                ". To go on as before, restore the earlier settings."));
    }
    this->WarnOfFlow(*this->Start);
  }
  // These warnings are checked on every request, because changing an ignored setting starts no new
  // run.
  const lg::GivenSettings given = this->GetGivenSettings();
  this->WarnOnce(lg::ignoredByRun(given, start->info.gas).warnings);
  if (given.areFromPanel) {
    this->WarnOnce(lg::adviceOnTemperature(start->info.gas, rule));
  }
  this->Timeline->setCacheLimit(static_cast<std::size_t>(this->CacheSize) << 20);
}

void vtkLatticeGasRunAlgorithm::WarnOfFlow(const lg::InputState& input) {
  this->WarnOnce(lg::warningsAboutFlow(this->Timeline->simulation(), this->Timeline->rule(),
                                       input.view().info.budget));
}

void vtkLatticeGasRunAlgorithm::WriteWholeRule(lg::Arrays& fields) {
  const lg::Rule& rule = this->Timeline->rule();
  lg::writeRule(rule, fields);
  lg::writeSettings(lg::settingsOf(this->GetProperties(), this->Start->view().info.gas, rule,
                                   this->GetTableSource()),
                    fields);
}

std::string vtkLatticeGasRunAlgorithm::ChangesOfRule() {
  lg::HeldArrays present;
  this->WriteWholeRule(present);
  return lg::changesOfRule(lg::VtkArrays(this->Start->outline()->GetFieldData()), present);
}

const lg::Lineage& vtkLatticeGasRunAlgorithm::FindLineage() {
  if (this->Lineage) {
    return *this->Lineage;
  }
  const lg::StateInfo& start = this->Start->view().info;
  lg::Lineage lineage{0, lg::fileOfState(this), start.step};
  const auto stamp = lg::Stamp::of(lg::fileOf(lg::producerOf(this)));
  const bool goesOn = stamp && stamp->step == start.step && this->ChangesOfRule().empty();
  if (start.ranks.any(start.ranks.rank() == 0 && goesOn)) {
    lineage.run = stamp.value_or(lg::Stamp{}).run;
  } else {
    const vtkNew<vtkImageData> image;
    this->Start->copySites(image);
    lg::VtkArrays fields(image->GetFieldData());
    lg::writeMetadata(start, fields);
    this->WriteWholeRule(fields);
    lineage.run = lg::Lineage::runFrom(image, start.ranks);
  }
  this->Lineage = std::make_unique<lg::Lineage>(lineage);
  return *this->Lineage;
}

/// If checkpoints are switched on or changed after steps were taken, the most recent checkpoint
/// that would have been due is still saved.
void vtkLatticeGasRunAlgorithm::CatchUpOnCheckpoints(vtkTypeInt64 step) {
  const std::pair settings{this->CheckpointInterval, this->CheckpointFile};
  const std::int64_t first = this->Start->view().info.step;
  if (std::exchange(this->CheckpointsOfLastFrame, settings) == settings || settings.first <= 0) {
    return;
  }
  const std::int64_t due = step / settings.first * settings.first;
  if (due <= first && this->FarthestStep > first && step > first) {
    this->WarnOnce(lg::joined("No checkpoint is saved at step ", step,
                              ": the first is due at step ", due + settings.first,
                              ". Run more steps, or use a smaller CheckpointInterval."));
  }
  this->FarthestStep = std::clamp<std::int64_t>(due - 1, first, this->FarthestStep);
  this->Timeline->simulation().cancelAveraging();
}

void vtkLatticeGasRunAlgorithm::ReportTimeLeft(double fraction) {
  constexpr double secondsToMeasureSpeed = 0.5;
  constexpr double secondsOfLongFrame = 60;
  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - this->StartOfFrame).count();
  if (seconds < secondsToMeasureSpeed || fraction <= 0) {
    return;
  }
  const double total = seconds / fraction;
  this->SetProgressText((lg::spelledWait(total - seconds) + " left").c_str());
  if (total <= secondsOfLongFrame || std::exchange(this->HasJudgedFrame, true)) {
    return;
  }
  const lg::Rule& rule = this->Timeline->rule();
  const std::string faster = lg::fasterRuleThan(this->Start->view().info.gas, rule);
  const std::string wait = lg::joined("This frame will take ", lg::spelledWait(total), " with ",
                                      lg::ruleName(rule.kind), ", at the present speed. ");
  if (!faster.empty()) {
    this->WarnOnce(lg::joined(wait, "For a much faster run, set ", faster, "."));
  } else if (this->GetGivenSettings().areFromPanel) {
    this->WarnOnce(wait + "To wait less, use a smaller lattice or fewer steps.");
  }
}

bool vtkLatticeGasRunAlgorithm::RunTo(vtkTypeInt64 step, const lg::InputState& input, Route route,
                                      double from, double to) {
  const lg::Checkpoints checkpoints{this->CheckpointInterval, this->CheckpointFile,
                                    this->GetRanks()};
  checkpoints.validate();
  const std::int64_t origin = this->FarthestStep;
  const auto seek = [&](std::int64_t target) {
    const auto share = [&](std::int64_t part) {
      return static_cast<double>(part - origin) / static_cast<double>(step - origin);
    };
    const double before = step > origin ? share(this->FarthestStep) : 0;
    const double after = step > origin ? share(target) : 1;
    const auto progress = [&](double done) {
      const double fraction = from + (to - from) * (before + done * (after - before));
      this->ReportTimeLeft(fraction);
      return this->ReportProgress(fraction);
    };
    return route == Route::Shortest ? this->Timeline->seek(target, progress)
                                    : this->Timeline->advanceTo(target, progress);
  };
  while (const auto due = checkpoints.nextAfter(this->FarthestStep, step)) {
    if (!seek(*due)) {
      return false;
    }
    const vtkNew<vtkImageData> state;
    this->WritePresentState(input, state);
    // Ranks that each run the whole lattice would all write the same file.
    if (this->GetRanks().rank() == this->GetAllRanks().rank()) {
      this->WarnOnce(checkpoints.save(state, *due, this->FindLineage()));
    }
    this->FarthestStep = *due;
  }
  if (!seek(step)) {
    return false;
  }
  this->FarthestStep = std::max(this->FarthestStep, step);
  return true;
}

void vtkLatticeGasRunAlgorithm::WritePresentState(const lg::InputState& input,
                                                  vtkImageData* image) {
  const lg::Simulation& simulation = this->Timeline->simulation();
  const lg::Rule& rule = this->Timeline->rule();
  input.copyGeometry(image);
  image->GetFieldData()->Initialize();
  lg::ImageArrays arrays(image);
  lg::writePresentState(
      simulation, rule,
      lg::settingsOf(this->GetProperties(), simulation.info().gas, rule, this->GetTableSource()),
      arrays.points, arrays.fields);
  lg::activateArraysOfState(image);
  if (simulation.info().step == input.view().info.step &&
      lg::recordsRuleInPart(lg::VtkArrays(input.outline()->GetFieldData()))) {
    arrays.fields.remove("RuleSettings");  // These settings did not make this state.
  }
}

void vtkLatticeGasRunAlgorithm::Execute() {
  this->SetProgressText(nullptr);
  this->StartUnlessRunning();
  this->StartOfFrame = std::chrono::steady_clock::now();
  this->HasJudgedFrame = this->WasAborted = false;
  const std::shared_ptr<const lg::InputState> input = this->Start;
  const lg::StateInfo& start = input->view().info;
  vtkInformation* port = this->GetOutputInformation(0);
  const std::int64_t step = this->FramesFrom(start.step).requestedStep(port);
  lg::requireSameStep(step, start.ranks);
  this->CatchUpOnCheckpoints(step);
  vtkImageData* image = vtkImageData::GetData(port);
  this->WasAborted = !this->MakeFrame(step, *input, image);
  if (!this->WasAborted) {
    this->CompletedStep = step;
    image->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), static_cast<double>(step));
    if (this->Timeline->rule().hasForce() || !start.boundaries.periodic()) {
      this->WarnOfFlow(*input);
    }
  }
}
