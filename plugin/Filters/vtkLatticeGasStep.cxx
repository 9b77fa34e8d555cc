#include "vtkLatticeGasStep.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <latticegas/Statistics.hpp>
#include <latticegas/Timeline.hpp>

#include "data/Arrays.hpp"
#include "data/Checkpoint.hpp"
#include "data/InputState.hpp"
#include "data/OutputState.hpp"
#include "data/RuleMetadata.hpp"
#include "pipeline/Frames.hpp"
#include "pipeline/Properties.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasStep);

vtkLatticeGasStep::vtkLatticeGasStep() : Sweeps(lg::Rule::defaultSweeps) {}

vtkLatticeGasStep::~vtkLatticeGasStep() = default;

vtkIdType vtkLatticeGasStep::GetStepsComputed() {
  return this->Timeline ? this->Timeline->stepsComputed() : 0;
}

void vtkLatticeGasStep::Describe(vtkInformation* output) {
  lg::Frames{lg::stepOfInput(this), this->StepsPerFrame, this->NumberOfFrames}.announce(output);
}

void vtkLatticeGasStep::Ask(vtkInformation* input) { lg::askForLastTime(input); }

/// Properties that the panel hides for a rule are left out, so that they cannot spoil it.
lg::Rule vtkLatticeGasStep::MakeCollisionRule() {
  const lg::RuleKind kind = lg::chosen("Rule", this->Rule, lg::RuleKind::ExactPotential);
  if (!lg::usesPotential(kind)) {
    return {kind, kind == lg::RuleKind::RothmanKeller ? this->Temperature : 0};
  }
  return {kind,
          this->Temperature,
          this->MakeCharge(),
          this->MakePotential(),
          kind == lg::RuleKind::FluxField ? this->Order : 1,
          lg::chosen("Sampler", this->Sampler, lg::Sampler::Metropolis),
          this->Sweeps,
          this->HigherOrderWeight};
}

lg::Rule vtkLatticeGasStep::MakeRule() {
  lg::Rule rule = this->MakeCollisionRule();
  rule.acceleration = lg::inPlane("Acceleration", this->Acceleration);
  rule.waterAcceleration = lg::inPlane("WaterAcceleration", this->WaterAcceleration);
  rule.oilAcceleration = lg::inPlane("OilAcceleration", this->OilAcceleration);
  return rule;
}

void vtkLatticeGasStep::StartUnlessRunning(const lg::InputState& input) {
  if (this->CacheSize < 0) {
    throw lg::Error("CacheSize is ", this->CacheSize, " MiB. Use 0 or more.");
  }
  const lg::StateView& start = input.view();
  const lg::Rule rule = this->MakeRule();
  const lg::Kernel kernel = lg::chosen("Kernel", this->Kernel, lg::Kernel::Avx512);
  // Compared by content, so that new frames or an input that merely ran again keep the run.
  if (!this->Timeline || !this->Timeline->matches(start, rule, kernel)) {
    this->Timeline.reset();
    this->Timeline = std::make_unique<lg::Timeline>(start, rule, kernel);
    this->FarthestStep = start.info.step;
    this->WarnOnce(lg::warningsAbout(start.info.gas, rule));
    this->WarnOnce(lg::warningsAbout(start, start.info.budget));
  }
  this->Timeline->setCacheLimit(static_cast<std::size_t>(this->CacheSize) << 20);
}

bool vtkLatticeGasStep::RunTo(vtkTypeInt64 step, const lg::InputState& input) {
  const lg::Checkpoints checkpoints{this->CheckpointInterval, this->CheckpointFile};
  checkpoints.validate();
  const std::int64_t origin = this->FarthestStep;
  const auto seek = [&](std::int64_t target) {
    const auto share = [&](std::int64_t part) {
      return static_cast<double>(part - origin) / static_cast<double>(step - origin);
    };
    const double from = step > origin ? share(this->FarthestStep) : 0;
    const double to = step > origin ? share(target) : 1;
    return this->Timeline->seek(
        target, [&](double done) { return this->ReportProgress(from + done * (to - from)); });
  };
  while (const auto due = checkpoints.nextAfter(this->FarthestStep, step)) {
    if (!seek(*due)) {
      return false;
    }
    const vtkNew<vtkImageData> state;
    this->WritePresentState(input, state);
    this->WarnOnce(checkpoints.save(state, *due));
    this->FarthestStep = *due;
  }
  if (!seek(step)) {
    return false;
  }
  this->FarthestStep = std::max(this->FarthestStep, step);
  return true;
}

void vtkLatticeGasStep::WritePresentState(const lg::InputState& input, vtkImageData* image) {
  const lg::Simulation& simulation = this->Timeline->simulation();
  const lg::Rule& rule = this->Timeline->rule();
  lg::StateView state = input.view();
  state.info = simulation.info();
  input.copyGeometry(image);
  lg::writeState(state.info, image, [&](lg::ChannelBuffers particles) {
    simulation.read(particles);
    state.water = particles.water;
    state.oil = particles.oil;
  });
  lg::writeRule(rule, image->GetFieldData());
  if (lg::usesPotential(rule.kind)) {
    const lg::StepReport report = this->Timeline->lastStep();
    lg::addValue(image->GetFieldData(), "AcceptanceRate", report.acceptanceRate);
    lg::addValue(image->GetFieldData(), "DeltaV", report.energyChange);
  }
  if (rule.hasForce() || !state.info.boundaries.periodic()) {
    this->WarnOnce(lg::warningsAbout(state, input.view().info.budget));
  }
}

void vtkLatticeGasStep::Execute() {
  const lg::InputState input(this);
  this->StartUnlessRunning(input);
  vtkInformation* port = this->GetOutputInformation(0);
  const lg::Frames frames{input.view().info.step, this->StepsPerFrame, this->NumberOfFrames};
  const std::int64_t step = frames.requestedStep(port);
  if (this->RunTo(step, input)) {
    vtkImageData* image = vtkImageData::GetData(port);
    this->WritePresentState(input, image);
    image->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), static_cast<double>(step));
  }
}
