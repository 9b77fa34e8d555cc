#include "vtkLatticeGasStep.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <latticegas/Timeline.hpp>

#include "data/Arrays.hpp"
#include "data/InputState.hpp"
#include "data/OutputState.hpp"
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
lg::Rule vtkLatticeGasStep::MakeRule() {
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

void vtkLatticeGasStep::Execute() {
  if (this->CacheSize < 0) {
    throw lg::Error("CacheSize is ", this->CacheSize, " MiB. Use 0 or more.");
  }
  const lg::InputState input(this->GetInputDataObject(0, 0));
  const lg::Rule rule = this->MakeRule();
  const lg::Kernel kernel = lg::chosen("Kernel", this->Kernel, lg::Kernel::Avx512);
  // Compared by content, so that new frames or an input that merely ran again keep the run.
  if (!this->Timeline || !this->Timeline->matches(input.view(), rule, kernel)) {
    this->Timeline.reset();
    this->Timeline = std::make_unique<lg::Timeline>(input.view(), rule, kernel);
    for (const std::string& warning : lg::warningsAbout(input.view().info.gas, rule)) {
      this->WarnOnce(warning);
    }
  }
  this->Timeline->setCacheLimit(static_cast<std::size_t>(this->CacheSize) << 20);

  vtkInformation* port = this->GetOutputInformation(0);
  const lg::Frames frames{input.view().info.step, this->StepsPerFrame, this->NumberOfFrames};
  const std::int64_t step = frames.requestedStep(port);
  if (!this->Timeline->seek(step, [this](double done) { return this->ReportProgress(done); })) {
    return;
  }

  const lg::Simulation& simulation = this->Timeline->simulation();
  vtkImageData* image = vtkImageData::GetData(port);
  image->CopyStructure(input.image());
  lg::writeState(simulation.info(), image,
                 [&](lg::ChannelBuffers particles) { simulation.read(particles); });
  image->GetPointData()->AddArray(input.solid());
  if (lg::usesPotential(rule.kind)) {
    const lg::StepReport report = this->Timeline->lastStep();
    lg::addValue(image->GetFieldData(), "AcceptanceRate", report.acceptanceRate);
    lg::addValue(image->GetFieldData(), "DeltaV", report.energyChange);
  }
  image->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), static_cast<double>(step));
}
