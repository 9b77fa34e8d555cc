#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Permeability.hpp>
#include <optional>

#include "core/pores/FlowWarnings.hpp"
#include "rock/permeability/Flow.hpp"
#include "rock/permeability/SavedRun.hpp"
#include "rock/sample/RockSample.hpp"
#include "rock/saving/RunFile.hpp"

namespace latticegas {

struct PermeabilityRun::Parts {
  RuntimeLease lease;
  PermeabilitySettings settings;
  Size scanSize;
  SamplePlan plan;
  double porosity = 0;
  double connectedPorosity = 0;
  std::uint64_t fingerprint = 0;
  std::vector<std::string> notes;
  RunState state;
  bool endedEarly = false;  // `finish` was called before the run was done.
  // All three are empty if no pores connect the ends.
  std::optional<Sample> sample;
  std::optional<fchc::DrivenGas> gas;
  std::optional<Protocol> protocol;

  Parts(const PoreMask& scan, const PermeabilitySettings& chosen)
      : settings(chosen),
        scanSize(scan.size()),
        plan(scan.size(), {chosen.axis, chosen.isPeriodic, chosen.joinsSides, chosen.refinement,
                           chosen.voxelEdges}) {}

  PoreMask keepWhatConducts(const PoreMask& scan) {
    checkTolerance(settings.tolerance);
    requireMemory(bytesForPermeability(plan.surroundings, settings.ranks),
                  fchc::latticeFor(plan.surroundings, settings.ranks).size,
                  "Refine less, or use a part of the scan.");
    RockSample rock(scan, plan);
    porosity = rock.porosity;
    connectedPorosity = rock.connectedPorosity;
    note(rock.notes);
    fingerprint = fingerprintOf(rock.conducting, settings);
    return std::move(rock.conducting);
  }

  void note(const std::vector<std::string>& warnings) {
    notes.insert(notes.end(), warnings.begin(), warnings.end());
  }

  void freeLattice() {
    endedEarly = !protocol->isDone();
    protocol.reset();
    gas.reset();
  }

  void requireGas() const {
    if (!gas) {
      throw Error(
          "This run has no gas: it is finished, or no pores connect the ends. Advance or save a "
          "run only until it is done.");
    }
  }
};

PermeabilityRun::PermeabilityRun(const PoreMask& scan, const PermeabilitySettings& settings)
    : parts_(std::make_unique<Parts>(scan, settings)) {
  Parts& run = *parts_;
  PoreMask kept = run.keepWhatConducts(scan);
  if (run.connectedPorosity == 0) {
    run.state.readings.emplace_back();
    return;
  }
  const Sample& sample = run.sample.emplace(Sample::of({std::move(kept), run.plan.surroundings}));
  fchc::DrivenGas& gas = run.gas.emplace(sample, settings.ranks, settings.seed, settings.kernel);
  run.note(warningsAboutWidths(sample.flow, fchc::DrivenGas::freePath(), run.plan.orientation));
  run.protocol.emplace(sample, gas, settings, run.state);
}

PermeabilityRun::~PermeabilityRun() = default;

double PermeabilityRun::porosity() const { return parts_->porosity; }
double PermeabilityRun::connectedPorosity() const { return parts_->connectedPorosity; }
double PermeabilityRun::voxelEdge() const { return parts_->plan.voxelEdge; }
Size PermeabilityRun::sites() const { return parts_->plan.orientation.sites(); }
double PermeabilityRun::bytes() const {
  return bytesForPermeability(parts_->plan.surroundings, parts_->settings.ranks);
}
const std::vector<std::string>& PermeabilityRun::notes() const { return parts_->notes; }
std::int64_t PermeabilityRun::step() const { return parts_->state.step; }
double PermeabilityRun::acceleration() const { return parts_->state.acceleration; }

const std::vector<PermeabilityReading>& PermeabilityRun::readings() const {
  return parts_->state.readings;
}

bool PermeabilityRun::isDone() const {
  return parts_->protocol ? parts_->protocol->isDone() : !parts_->endedEarly;
}

std::int64_t PermeabilityRun::expectedSteps() const {
  return !parts_->protocol || isDone() ? step() : parts_->protocol->expectedSteps();
}

void PermeabilityRun::advance() {
  parts_->requireGas();
  parts_->protocol->advance();
}

bool PermeabilityRun::continuesStricterRun() const {
  return parts_->protocol && parts_->state.tolerance < parts_->settings.tolerance;
}

bool PermeabilityRun::hasMeasuredFlow() const {
  const RunState& state = parts_->state;
  return state.velocitySamples[1] > 0 && !state.readings.empty() &&
         !state.readings.back().isWarmingUp;
}

MeanFlow PermeabilityRun::finish() {
  Parts& run = *parts_;
  if (run.connectedPorosity == 0) {
    return {};
  }
  run.requireGas();
  if (!run.settings.hasMeanFlow) {
    run.freeLattice();
    return {};
  }
  if (!hasMeasuredFlow()) {
    throw Error("The run has not measured the flow yet. Advance the run until it is done.");
  }
  SummedFlow summed{run.gas->velocities().grid(), run.gas->velocities().blockSize(),
                    run.gas->velocitySums()};
  run.freeLattice();
  return meanFlowOf(std::move(summed), run.state, *run.sample, run.plan.orientation, run.scanSize);
}

std::string PermeabilityRun::fileName() const {
  return fileNameOfRun("permeability", parts_->settings.axis, parts_->fingerprint);
}

void PermeabilityRun::save(const std::string& path) {
  parts_->requireGas();
  if (step() == 0) {
    advance();  // There are no particles before the first step.
  }
  SavedRun{path, parts_->fingerprint, parts_->settings.ranks}.write(parts_->state, *parts_->gas);
}

bool PermeabilityRun::resume(const std::string& path) {
  Parts& run = *parts_;
  run.requireGas();
  if (step() > 0) {
    throw Error("A run can only resume from ", path,
                " before its first step. Resume in a new run.");
  }
  return SavedRun{path, run.fingerprint, run.settings.ranks}.read(run.state, *run.gas, *run.sample);
}

}  // namespace latticegas
