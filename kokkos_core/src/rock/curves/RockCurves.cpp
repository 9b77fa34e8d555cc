#include <chrono>
#include <iomanip>
#include <latticegas/Error.hpp>
#include <latticegas/RockCurves.hpp>

#include "rock/curves/Invasion.hpp"
#include "rock/curves/Notes.hpp"
#include "rock/curves/PhaseFlows.hpp"

namespace latticegas {
namespace {

constexpr RunFormat curvesFormat{"LatticeGas rock curves run\n", 1};
/// Raise this with any change to the gate, the schedule or the stopping criterion. It is part of
/// the file name of a saved run, so a run with other physics is never resumed.
constexpr std::uint64_t curvesPhysicsVersion = 1;

/// The radii of spheres change in whole sites, so a chosen pressure often changes next to nothing.
/// One that changes the saturation by less than this is not reported.
constexpr double leastChangeOfSpheres = 0.02;

std::uint64_t fingerprintOfCurves(const Setup& setup) {
  RockCurvesSettings own = setup.settings;
  std::uint64_t version = physicsVersionOf(curvesPhysicsVersion);
  own.contactAngle += 0.0;  // The bits of -0 are not those of 0.
  int firstOfWindow = setup.window.first;
  Archive archive;
  archive(version, own.method, own.contactAngle, own.radii, own.hasImbibition,
          own.hasPermeabilities, firstOfWindow, own.tolerance, own.joinsSides, own.refinement,
          own.seed);
  return fingerprintOf(setup.sample.pores, archive.words());
}

}  // namespace

struct RockCurvesRun::Parts {
  /// The time that one kind of work has taken in this process. No result depends on it.
  struct Stopwatch {
    double seconds = 0;
    double calls = 0;

    template <typename Work>
    void time(const Work& work) {
      const auto start = std::chrono::steady_clock::now();
      work();
      seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      ++calls;
    }
  };

  RuntimeLease lease;
  Setup setup;
  std::vector<std::string> sampleNotes;
  std::uint64_t fingerprint;
  Schedule schedule;
  std::unique_ptr<Invasion> invasion;
  Stages stages;
  PhaseFlows flows;
  Target target;
  bool isInvading = true;
  std::int64_t advances = 0;  // The calls of `Invasion::advance` so far.
  std::int64_t advancesAtTarget = 0;
  Stopwatch ofInvasion;
  Stopwatch ofFlows;

  Parts(const PoreMask& scan, const RockCurvesSettings& settings)
      : setup(scan, settings),
        sampleNotes(notesOnSample(setup)),
        fingerprint(fingerprintOfCurves(setup)),
        schedule(setup),
        invasion(setup.hasGas() ? makeQuasiStaticInvasion(setup)
                                : makeMorphologicalInvasion(setup)),
        flows(setup, stages),
        target(*schedule.next(stages)) {
    invasion->apply(target);
  }

  [[nodiscard]] Points points() const { return {setup, schedule, stages, flows.ofAllPores()}; }
  [[nodiscard]] double saturation() const { return 1 - setup.shareOfWindow(invasion->oil()); }

  [[nodiscard]] double lastReportedSaturation() const {
    const auto last = std::find_if(stages.rbegin(), stages.rend(),
                                   [](const Stage& stage) { return stage.target.isReported; });
    return last != stages.rend() ? last->saturation : 1;
  }

  /// The invasion goes first once, so that the speed of both is soon known.
  [[nodiscard]] bool isInvasionDue() const {
    return isInvading && (advances == 0 || flows.countWaiting() == 0);
  }

  void addStage(const Outcome& outcome, bool isWithinJump) {
    const PoreMask& oil = invasion->oil();
    const PoreMask movable = invasion->movableOil() & oil;
    const bool hasGanglia = setup.hasGas() && target.branch == Branch::Imbibition;
    stages.push_back({target,
                      outcome,
                      isWithinJump,
                      saturation(),
                      setup.shareOfWindow(movable),
                      hasGanglia ? gangliaErrorOf(oil - movable, setup) : 0,
                      {},
                      packed(oil, setup.spheres.pores())});
  }

  void invade() {
    const std::optional<Outcome> outcome = invasion->advance();
    ++advances;
    ++advancesAtTarget;
    const double change = std::abs(saturation() - lastReportedSaturation());
    if (!outcome) {
      if (setup.choosesPressures() && change >= jumpSpacing) {
        addStage({false, 0, invasion->steps()}, true);
      }
      return;
    }
    addStage(*outcome, false);
    const std::optional<Target> next = schedule.next(stages);
    if (!setup.hasGas() && setup.choosesPressures() && stages.size() > 1 && next &&
        next->branch == target.branch && change < leastChangeOfSpheres &&
        !stages[stages.size() - 2].isWithinJump) {
      stages.back().target.isReported = false;
    }
    advancesAtTarget = 0;
    isInvading = next.has_value();
    if (next) {
      target = *next;
      invasion->apply(target);
    }
  }

  void archive(Archive& archive) {
    archive(stages, target, isInvading, advances, advancesAtTarget);
    flows.archive(archive);
    invasion->archive(archive);
  }

  void requireLattices() const {
    if (!invasion) {
      throw Error("This run is finished, so it can neither advance nor be saved. Start a new run.");
    }
  }

  [[nodiscard]] double secondsOfInvasionLeft() const {
    const auto finished = static_cast<double>(std::count_if(
        stages.begin(), stages.end(), [](const Stage& stage) { return !stage.isWithinJump; }));
    constexpr double weightOfGuess = 4;  // In pressures.
    const double each =
        (static_cast<double>(advances) + weightOfGuess * invasion->usualAdvances()) /
        (finished + weightOfGuess);
    const double ofPresent = std::max(each - static_cast<double>(advancesAtTarget), each / 3);
    return (ofPresent + each * schedule.countAfter(target)) * ofInvasion.seconds / ofInvasion.calls;
  }

  [[nodiscard]] double secondsOfFlowsLeft() const {
    const PermeabilityRun* const current = flows.current();
    const double share = current != nullptr ? static_cast<double>(current->step()) /
                                                  static_cast<double>(current->expectedSteps() + 1)
                                            : 0;
    double points = isInvading ? 1 + schedule.countAfter(target) : 0;
    if (isInvading && setup.choosesPressures() && target.branch == Branch::Drainage) {
      points += saturation() / jumpSpacing / 2;
    }
    // At most points only one of the two fluids connects the ends.
    constexpr double flowsPerPoint = 1.1;
    const double left = std::max(flows.countWaiting() - share, 0.0) + flowsPerPoint * points;
    const double done = flows.countFinishedRuns() + share;
    if (left == 0) {
      return 0;
    }
    if (done > 0.02) {
      return left * ofFlows.seconds / done;
    }
    // A resumed run may not reach a flow for many minutes, so the time of one is guessed.
    constexpr double advancesPerFlow = 10;
    return flows.countWaiting() == 0
               ? left * advancesPerFlow * ofInvasion.seconds / ofInvasion.calls
               : NAN;
  }
};

RockCurvesRun::RockCurvesRun(const PoreMask& scan, const RockCurvesSettings& settings)
    : parts_(std::make_unique<Parts>(scan, settings)) {}

RockCurvesRun::~RockCurvesRun() = default;

double RockCurvesRun::voxelEdge() const { return parts_->setup.plan.voxelEdge; }
double RockCurvesRun::bytes() const { return parts_->setup.bytes; }

Size RockCurvesRun::sites() const { return parts_->setup.plan.orientation.sites(); }

std::vector<std::string> RockCurvesRun::notes() const {
  std::vector<std::string> notes = parts_->sampleNotes;
  for (std::string& note : notesOnPoints(parts_->points(), isDone())) {
    notes.push_back(std::move(note));
  }
  return notes;
}

bool RockCurvesRun::isDone() const {
  return !parts_->isInvading && parts_->flows.countWaiting() == 0;
}

void RockCurvesRun::advance() {
  Parts& run = *parts_;
  run.requireLattices();
  if (run.isInvasionDue()) {
    run.ofInvasion.time([&] { run.invade(); });
  } else if (!isDone()) {
    run.ofFlows.time([&] { run.flows.advance(); });
  }
}

std::string RockCurvesRun::status() const {
  const Parts& run = *parts_;
  run.requireLattices();
  return joined(run.target.branch == Branch::Drainage ? "drainage" : "imbibition", ", saturation ",
                std::fixed, std::setprecision(2), run.saturation(),
                run.flows.current() != nullptr ? ", flow" : "");
}

double RockCurvesRun::secondsLeft() const {
  const Parts& run = *parts_;
  run.requireLattices();
  return (run.isInvading ? run.secondsOfInvasionLeft() : 0) +
         (run.setup.settings.hasPermeabilities ? run.secondsOfFlowsLeft() : 0);
}

void RockCurvesRun::finish() {
  parts_->invasion.reset();
  parts_->flows.free();
}

double RockCurvesRun::porosity() const {
  const Setup& setup = parts_->setup;
  return setup.windowPores / static_cast<double>(setup.windowSurroundings().size.siteCount());
}

Measured RockCurvesRun::permeability() const {
  const Measured inSites = parts_->flows.ofAllPores().permeability;
  const double siteArea = std::pow(parts_->setup.settings.refinement, -2);
  return {inSites.value * siteArea, inSites.error * siteArea};
}

std::vector<CurvePoint> RockCurvesRun::points() const {
  const Points all = parts_->points();
  std::vector<CurvePoint> points;
  for (const std::size_t stage : all.finished()) {
    points.push_back(all.at(stage));
  }
  return points;
}

Measured RockCurvesRun::finalSaturation() const {
  const Parts& run = *parts_;
  const bool isOver = !run.isInvading || run.target.branch == Branch::Imbibition;
  for (std::size_t stage = run.stages.size(); isOver && stage-- > 0;) {
    if (const Target& target = run.stages[stage].target;
        target.branch == Branch::Drainage && target.isReported) {
      return run.points().at(stage).saturation;
    }
  }
  return {};
}

Measured RockCurvesRun::trappedOil() const {
  const Parts& run = *parts_;
  if (run.isInvading || !run.setup.settings.hasImbibition) {
    return {};
  }
  const Measured water = run.points().at(run.stages.size() - 1).saturation;
  return {1 - water.value, water.error};
}

void RockCurvesRun::readPhases(std::size_t point, std::uint8_t* phases) const {
  const Setup& setup = parts_->setup;
  const PoreMask oil =
      unpacked(parts_->stages[parts_->points().finished().at(point)].oil, setup.spheres.pores());
  setup.sample.writePhases(oil, setup.plan.orientation, phases);
}

std::string RockCurvesRun::fileName() const {
  return fileNameOfRun("curves", parts_->setup.settings.axis, parts_->fingerprint);
}

void RockCurvesRun::save(const std::string& path) {
  Parts& run = *parts_;
  run.requireLattices();
  run.flows.saveBeside(path);
  Archive archive;
  run.archive(archive);
  RunFile{path, curvesFormat, run.fingerprint, run.setup.settings.ranks}.write(
      archive.words(), {}, run.invasion->slices());
  run.flows.removeOutdatedFile();
}

void RockCurvesRun::resume(const std::string& path) {
  Parts& run = *parts_;
  run.requireLattices();
  if (run.advances > 0) {
    throw Error("A run can only resume from ", path,
                " before its first step. Resume in a new run.");
  }
  const RunFile file{path, curvesFormat, run.fingerprint, run.setup.settings.ranks};
  std::vector<std::int32_t> noSums;
  Archive archive(file.read(noSums, run.invasion->slices()).words, file);
  run.archive(archive);
  run.invasion->apply(run.target);
  if (run.advances > 0) {
    run.flows.resumeBeside(path);
  }
}

}  // namespace latticegas
