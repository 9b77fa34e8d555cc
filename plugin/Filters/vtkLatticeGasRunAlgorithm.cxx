#include "vtkLatticeGasRunAlgorithm.h"

#include <vtkInformation.h>
#include <vtkPointData.h>

#include <latticegas/Error.hpp>
#include <latticegas/Statistics.hpp>
#include <latticegas/Timeline.hpp>

#include "checkpoints/Checkpoint.hpp"
#include "checkpoints/Stamp.hpp"
#include "data/Arrays.hpp"
#include "data/InputState.hpp"
#include "data/OutputState.hpp"
#include "data/RuleMetadata.hpp"
#include "data/StateMetadata.hpp"
#include "pipeline/Frames.hpp"
#include "pipeline/Properties.hpp"
#include "pipeline/Upstream.hpp"

namespace lg = latticegas;

namespace {

/// In a plane, Rothman-Keller draws from a table.
bool runsChains(lg::Gas gas, lg::RuleKind kind) {
  return kind == lg::RuleKind::RothmanKeller && gas.hasOil() &&
         lg::traitsOf(gas.lattice).isVolume();
}

}  // namespace

vtkLatticeGasRunAlgorithm::vtkLatticeGasRunAlgorithm() : Sweeps(lg::Rule::defaultSweeps) {
  const auto [mu, epsilon, zeta] = lg::DipoleCouplings();
  this->vtkLatticeGasPotentialAlgorithm::SetCouplings(mu, epsilon, zeta);
}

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

/// Properties that the panel hides for a rule are left out, so that they cannot spoil it.
lg::Rule vtkLatticeGasRunAlgorithm::MakeCollisionRule(lg::Gas gas) {
  const lg::RuleKind kind = lg::chosenRule(this->Rule);
  if (!lg::usesPotential(kind)) {
    lg::Rule rule{kind, kind == lg::RuleKind::RothmanKeller ? this->Temperature : 0};
    if (kind == lg::RuleKind::SplitCollision) {
      rule.tensionFactor = this->TensionFactor;
      rule.viscosityRatio = this->ViscosityRatio;
    }
    rule.sweeps = runsChains(gas, kind) ? this->Sweeps : rule.sweeps;
    return rule;
  }
  if (kind == lg::RuleKind::Amphiphilic) {
    lg::Rule rule{kind, this->Temperature, this->MakeCharge(), this->MakePotential(gas)};
    rule.couplings = this->MakeCouplings();
    return rule;
  }
  return {kind,
          this->Temperature,
          this->MakeCharge(),
          this->MakePotential(gas),
          kind == lg::RuleKind::FluxField ? this->Order : 1,
          lg::chosen("Sampler", this->Sampler, lg::Sampler::Metropolis),
          this->Sweeps,
          this->HigherOrderWeight};
}

lg::Rule vtkLatticeGasRunAlgorithm::MakeRule(lg::Gas gas) {
  lg::Rule rule = this->MakeCollisionRule(gas);
  rule.acceleration = lg::vectorOf(this->Acceleration);
  rule.waterAcceleration = lg::vectorOf(this->WaterAcceleration);
  rule.oilAcceleration = lg::vectorOf(this->OilAcceleration);
  return rule;
}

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
  const lg::Kernel kernel = lg::chosen("Kernel", this->Kernel, lg::Kernel::Neon);
  const bool isSameInput = this->ReadInputUnlessKnown();
  const lg::Rule rule = this->MakeRule(this->Start->view().info.gas);
  const lg::Timeline::Start start(this->Start, &this->Start->view());
  const bool isSameRun = isSameInput && this->Timeline->runsBy(rule, kernel);
  // Else compared by content, so that an input that merely ran again keeps the run.
  if (!isSameRun && (!this->Timeline || !this->Timeline->adopt(start, rule, kernel))) {
    this->Timeline.reset();
    this->Timeline = std::make_unique<lg::Timeline>(start, rule, kernel);
    this->FarthestStep = start->info.step;
    this->Lineage.reset();
    this->WarnOnce(lg::warningsAbout(start->info.gas, rule));
    // One filter after another with a new rule is a quench, and meant.
    if (const std::string file = lg::fileOfState(this), changes = this->ChangesOfRule();
        !file.empty() && !changes.empty()) {
      this->WarnOnce(lg::joined("The run resumes from ", file, " with another rule: ", changes,
                                ". To go on as before, set those back."));
    }
    this->WarnOfFlow(*this->Start);
  }
  this->Timeline->setCacheLimit(static_cast<std::size_t>(this->CacheSize) << 20);
}

void vtkLatticeGasRunAlgorithm::WarnOfFlow(const lg::InputState& input) {
  const lg::Simulation& simulation = this->Timeline->simulation();
  const lg::BlockMoments sums = simulation.sumBlocks(lg::machBlockSize);
  const double mach = lg::machNumberOfBlocks(simulation.info(), sums);
  this->WarnOnce(lg::warningsAbout(simulation.info(), mach, input.view().info.budget));
  this->WarnOnce(lg::warningAboutViscosityRatio(this->Timeline->rule().viscosityRatio, sums.whole));
  if (this->Timeline->rule().hasForce()) {
    this->WarnOnce(lg::warningAboutLongForcing(simulation.info(), sums.whole.mass()));
  }
}

void vtkLatticeGasRunAlgorithm::WriteWholeRule(vtkFieldData* data) {
  const lg::Rule& rule = this->Timeline->rule();
  lg::RuleSettings settings;
  if (lg::usesPotential(rule.kind)) {
    settings = this->SettingsOf(this->Start->view().info.gas, rule.potential);
  }
  if (lg::usesPotential(rule.kind) && rule.kind != lg::RuleKind::Amphiphilic) {
    settings["Sampler"] = rule.sampler == lg::Sampler::HeatBath ? "Heat bath" : "Metropolis";
    settings["Sweeps"] = std::to_string(rule.sweeps);
    settings["HigherOrderWeight"] = lg::spelledExactly(rule.higherOrderWeight);
  }
  if (rule.kind == lg::RuleKind::FluxField) {
    settings["Order"] = std::to_string(rule.order);
  }
  if (runsChains(this->Start->view().info.gas, rule.kind)) {
    settings["Sweeps"] = std::to_string(rule.sweeps);
  }
  if (rule.kind == lg::RuleKind::SplitCollision) {
    settings["TensionFactor"] = lg::spelledExactly(rule.tensionFactor);
    settings["ViscosityRatio"] = lg::spelledExactly(rule.viscosityRatio);
  }
  settings["Temperature"] = lg::spelledExactly(rule.temperature);
  lg::writeRule(rule, data);
  lg::writeSettings(settings, data);
}

std::string vtkLatticeGasRunAlgorithm::ChangesOfRule() {
  const vtkNew<vtkFieldData> present;
  this->WriteWholeRule(present);
  return lg::changesOfRule(this->Start->outline()->GetFieldData(), present);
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
    lg::writeMetadata(start, image);
    this->WriteWholeRule(image->GetFieldData());
    lineage.run = lg::Lineage::runFrom(image, start.ranks);
  }
  this->Lineage = std::make_unique<lg::Lineage>(lineage);
  return *this->Lineage;
}

/// If checkpoints are switched on or moved after steps were taken, the last that was due is due
/// again.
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
                              ". Go on, or use a smaller CheckpointInterval."));
  }
  this->FarthestStep = std::clamp<std::int64_t>(due - 1, first, this->FarthestStep);
  this->Timeline->simulation().cancelAveraging();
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
      return this->ReportProgress(from + (to - from) * (before + done * (after - before)));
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
  lg::writeState(simulation.info(), image,
                 [&](lg::ChannelBuffers particles) { simulation.read(particles); });
  this->WriteWholeRule(image->GetFieldData());
  if (vtkFieldData* given = input.outline()->GetFieldData();
      simulation.info().step == input.view().info.step && lg::recordsRuleInPart(given)) {
    image->GetFieldData()->RemoveArray("RuleSettings");  // They did not make this state.
  }
  if (lg::usesPotential(rule.kind)) {
    const lg::StepReport report = simulation.lastStep();
    lg::addValue(image->GetFieldData(), "AcceptanceRate", report.acceptanceRate);
    lg::addValue(image->GetFieldData(), "DeltaV", report.energyChange);
  }
}

void vtkLatticeGasRunAlgorithm::Execute() {
  this->StartUnlessRunning();
  const std::shared_ptr<const lg::InputState> input = this->Start;
  const lg::StateInfo& start = input->view().info;
  vtkInformation* port = this->GetOutputInformation(0);
  const std::int64_t step = this->FramesFrom(start.step).requestedStep(port);
  lg::requireSameStep(step, start.ranks);
  this->CatchUpOnCheckpoints(step);
  vtkImageData* image = vtkImageData::GetData(port);
  if (this->MakeFrame(step, *input, image)) {
    image->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), static_cast<double>(step));
    if (this->Timeline->rule().hasForce() || !start.boundaries.periodic()) {
      this->WarnOfFlow(*input);
    }
  }
}
