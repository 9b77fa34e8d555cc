#include "rock/experiments/Experiment.hpp"
#include "rock/sample/Masks.hpp"

namespace latticegas {

ExperimentRun::ExperimentRun(std::unique_ptr<experiments::Experiment> experiment)
    : experiment_(std::move(experiment)) {}

ExperimentRun::~ExperimentRun() = default;

Size ExperimentRun::sites() const { return experiment_->plan.orientation.sites(); }
double ExperimentRun::bytes() const { return experiment_->bytes; }
Measured ExperimentRun::tension() const { return experiment_->tension; }
double ExperimentRun::narrowThroats() const { return experiment_->narrowThroats; }

std::vector<std::string> ExperimentRun::notes() const {
  std::vector<std::string> notes = experiment_->notesOnSample;
  for (std::string& note : experiment_->notesOnPoints()) {
    notes.push_back(std::move(note));
  }
  return notes;
}

bool ExperimentRun::isDone() const { return experiment_->isDone(); }
void ExperimentRun::advance() { experiment_->advance(); }
std::string ExperimentRun::status() const { return experiment_->status(); }
double ExperimentRun::secondsLeft() const { return experiment_->secondsLeft(); }
void ExperimentRun::finish() { experiment_->free(); }

bool ExperimentRun::readPhases(std::size_t point, std::uint8_t* phases) const {
  const experiments::Experiment& run = *experiment_;
  const std::vector<PoreMask::Word>& oil = run.finished[run.reportedPoints().at(point)].oil;
  if (!oil.empty()) {
    run.sample.writePhases(unpacked(oil, run.sample.pores), run.plan.orientation, phases);
  }
  return !oil.empty();
}

std::string ExperimentRun::fileName() const { return experiment_->fileName(); }
void ExperimentRun::save(const std::string& path) { experiment_->save(path); }
void ExperimentRun::resume(const std::string& path) { experiment_->resume(path); }
void ExperimentRun::adopt(const EarlierRun& earlier) { experiment_->adopt(earlier); }

}  // namespace latticegas
