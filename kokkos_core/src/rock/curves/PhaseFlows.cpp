#include "rock/curves/PhaseFlows.hpp"

#include <filesystem>

#include "core/pores/Connectivity.hpp"

namespace latticegas {

/// An unreported stage needs flows only to estimate the error of a reported neighbour whose
/// saturation differs from its own.
bool PhaseFlows::needsFlows(std::size_t stage) const {
  constexpr double muchChange = 0.02;
  const auto differs = [&](int direction) {
    const Stage* const other = neighbourOf(stages_, stage, direction);
    return other != nullptr && other->target.isReported &&
           std::abs(other->saturation - stages_[stage].saturation) > muchChange;
  };
  return stages_[stage].target.isReported || (setup_.hasGas() && (differs(-1) || differs(1)));
}

std::vector<PhaseFlows::Job> PhaseFlows::waiting() const {
  std::vector<Job> jobs;
  if (!setup_.settings.hasPermeabilities) {
    return jobs;
  }
  if (!ofAllPores_.permeability.isKnown()) {
    jobs.push_back({0, allPores});
  }
  for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
    for (const int fluid : {0, 1}) {
      if (!stages_[stage].flows[fluid].permeability.isKnown() && needsFlows(stage)) {
        jobs.push_back({stage, fluid});
      }
    }
  }
  return jobs;
}

int PhaseFlows::countWaiting() const { return static_cast<int>(waiting().size()); }

PhaseFlow& PhaseFlows::flowOf(const Job& job) {
  return job.fluid == allPores ? ofAllPores_ : stages_[job.stage].flows[job.fluid];
}

/// No simulation is needed if the fluid does not connect the ends, or occupies the same sites as in
/// an earlier flow.
void PhaseFlows::start(const Job& job) {
  PoreMask sites = setup_.sample.pores;
  if (job.fluid != allPores) {
    const PoreMask oil = unpacked(stages_[job.stage].oil, setup_.spheres.pores());
    sites = job.fluid == 0 ? std::move(sites) - oil : oil;
  }
  sites = conductingPores(setup_.windowOf(sites), setup_.windowSurroundings());
  PhaseFlow& flow = flowOf(job);
  flow.fingerprint = fingerprintOf(sites, SavedWords{});
  const auto reuse = [&](const PhaseFlow& other) {
    if (other.fingerprint == flow.fingerprint && other.permeability.isKnown()) {
      flow.permeability = other.permeability;
    }
  };
  reuse(ofAllPores_);
  for (const Stage& stage : stages_) {
    reuse(stage.flows[0]);
    reuse(stage.flows[1]);
  }
  if (sites.poreCount() == 0) {
    flow.permeability = {0, 0};
  }
  if (!flow.permeability.isKnown()) {
    const RockCurvesSettings& chosen = setup_.settings;
    PermeabilitySettings settings;
    settings.tolerance = chosen.tolerance;
    settings.seed = chosen.seed;
    settings.kernel = chosen.kernel;
    settings.ranks = chosen.ranks;
    settings.joinsSides = chosen.joinsSides;
    settings.referencePermeability = job.fluid == allPores ? 0 : ofAllPores_.permeability.value;
    settings.hasMeanFlow = false;
    run_.emplace(sites, settings);
  }
}

void PhaseFlows::advance() {
  const Job job = waiting().front();
  if (!run_) {
    start(job);
    return;
  }
  run_->advance();
  if (run_->isDone()) {
    const PermeabilityReading& last = run_->readings().back();
    flowOf(job).permeability = {last.value, last.error()};
    run_.reset();
    ++finishedRuns_;
  }
}

std::string PhaseFlows::pathBeside(const std::string& path) const {
  return run_ ? path + "." + run_->fileName() : "";
}

void PhaseFlows::saveBeside(const std::string& path) {
  const std::string own = run_ && run_->step() > 0 ? pathBeside(path) : "";
  if (!own.empty()) {
    run_->save(own);
  }
  outdated_ = own == savedAt_ ? "" : savedAt_;
  savedAt_ = own;
}

void PhaseFlows::removeOutdatedFile() {
  if (std::error_code ignored; !outdated_.empty() && setup_.settings.ranks.rank() == 0) {
    std::filesystem::remove(outdated_, ignored);
  }
}

// Without its file the flow starts again, and comes to the same result.
void PhaseFlows::resumeBeside(const std::string& path) {
  if (countWaiting() > 0) {
    start(waiting().front());
  }
  if (std::error_code ignored;
      run_ && setup_.settings.ranks.any(std::filesystem::exists(pathBeside(path), ignored))) {
    savedAt_ = pathBeside(path);
    run_->resume(savedAt_);
  }
}

}  // namespace latticegas
