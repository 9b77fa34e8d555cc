#include <iomanip>
#include <latticegas/Error.hpp>
#include <latticegas/Permeability.hpp>
#include <optional>

#include "core/blocks/Blocks.hpp"
#include "core/pores/Connectivity.hpp"
#include "core/pores/Doubts.hpp"
#include "run/permeability/Flow.hpp"
#include "run/permeability/SamplePlan.hpp"
#include "run/permeability/SavedRun.hpp"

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
  Standing standing;
  // None of these if nothing conducts.
  std::optional<Sample> sample;
  std::optional<fchc::DrivenGas> gas;
  std::optional<Protocol> protocol;

  Parts(const PoreMask& scan, const PermeabilitySettings& chosen)
      : settings(chosen), scanSize(scan.size()), plan(scan.size(), chosen), notes(plan.notes) {}

  PoreMask keepWhatConducts(const PoreMask& scan) {
    const PoreMask all = plan.orientation.sampleOf(scan);
    PoreMask kept = conductingPores(all, settings.isPeriodic);
    // The scan's own, which resampling may have changed.
    porosity = static_cast<double>(scan.poreCount()) / static_cast<double>(scan.size().siteCount());
    connectedPorosity = porosity * shareOf(kept.poreCount(), all.poreCount());
    const Surroundings surroundings{all.size(), settings.isPeriodic};
    if (porosity == 1 && surroundings.repeatsAlong(0) && surroundings.repeatsAlong(1)) {
      throw Error("Every voxel is pore and no side is sealed, so nothing holds the flow back. ",
                  "Check which values are pore.");
    }
    note(doubtsAboutShape(all, settings.isPeriodic, connectedPorosity > 0, plan.orientation));
    fingerprint = fingerprintOf(kept, settings);
    return kept;
  }

  void note(const std::vector<std::string>& doubts) {
    notes.insert(notes.end(), doubts.begin(), doubts.end());
  }

  void requireGas() const {
    if (!gas) {
      throw Error("This run has no gas: it is finished, or no pores connect the ends.");
    }
  }
};

PermeabilityRun::PermeabilityRun(const PoreMask& scan, const PermeabilitySettings& settings)
    : parts_(std::make_unique<Parts>(scan, settings)) {
  Parts& run = *parts_;
  PoreMask kept = run.keepWhatConducts(scan);
  if (run.connectedPorosity == 0) {
    run.standing.readings.emplace_back();
    return;
  }
  const Sample& sample = run.sample.emplace(Sample::of({std::move(kept), settings.isPeriodic}));
  fchc::DrivenGas& gas = run.gas.emplace(sample, settings.ranks, settings.seed, settings.kernel);
  run.note(doubtsAboutWidths(sample.flow, fchc::DrivenGas::freePath(), run.plan.orientation));
  run.protocol.emplace(sample, gas, settings.tolerance, std::pow(settings.refinement, -2),
                       run.standing);
}

PermeabilityRun::~PermeabilityRun() = default;

double PermeabilityRun::porosity() const { return parts_->porosity; }
double PermeabilityRun::connectedPorosity() const { return parts_->connectedPorosity; }
double PermeabilityRun::voxelEdge() const { return parts_->plan.voxelEdge; }
const std::vector<std::string>& PermeabilityRun::notes() const { return parts_->notes; }
std::int64_t PermeabilityRun::step() const { return parts_->standing.step; }
double PermeabilityRun::acceleration() const { return parts_->standing.acceleration; }

const std::vector<PermeabilityReading>& PermeabilityRun::readings() const {
  return parts_->standing.readings;
}

bool PermeabilityRun::isDone() const { return !parts_->protocol || parts_->protocol->isDone(); }

std::int64_t PermeabilityRun::expectedSteps() const {
  return isDone() ? step() : parts_->protocol->expectedSteps();
}

void PermeabilityRun::advance() {
  parts_->requireGas();
  parts_->protocol->advance();
}

MeanFlow PermeabilityRun::finish() {
  Parts& run = *parts_;
  if (run.connectedPorosity == 0) {
    return {};
  }
  run.requireGas();
  if (run.standing.velocitySamples[1] == 0 || run.standing.readings.back().isWarmingUp) {
    throw Error("The run has not measured the flow yet. Advance it until it is done.");
  }
  SummedFlow summed{run.gas->velocities().grid(), run.gas->velocities().blockSize(),
                    run.gas->velocitySums()};
  run.protocol.reset();
  run.gas.reset();
  return meanFlowOf(std::move(summed), run.standing, *run.sample, run.plan.orientation,
                    run.scanSize);
}

std::string PermeabilityRun::fileName() const {
  return joined("permeability-", "xyz"[parts_->settings.axis], "-", std::hex, std::setfill('0'),
                std::setw(16), parts_->fingerprint, ".run");
}

void PermeabilityRun::save(const std::string& path) {
  parts_->requireGas();
  if (step() == 0) {
    advance();  // There are no particles before the first step.
  }
  SavedRun{path, parts_->fingerprint, parts_->settings.ranks}.write(parts_->standing, *parts_->gas);
}

bool PermeabilityRun::resume(const std::string& path) {
  Parts& run = *parts_;
  run.requireGas();
  if (step() > 0) {
    throw Error("A run can only resume from ", path, " before its first step.");
  }
  return SavedRun{path, run.fingerprint, run.settings.ranks}.read(run.standing, *run.gas,
                                                                  run.sample->cells.count());
}

}  // namespace latticegas
