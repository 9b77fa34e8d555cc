#include "rock/experiments/Experiment.hpp"

#include <chrono>
#include <iomanip>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>

#include "core/pores/Sample.hpp"
#include "core/pores/Walls.hpp"
#include "rock/calibration/Fluids.hpp"
#include "rock/sample/Flood.hpp"
#include "rock/sample/Masks.hpp"

namespace latticegas::experiments {
namespace {

ExperimentSettings validSettings(const ExperimentSettings& settings) {
  checkTolerance(settings.tolerance);
  checkContactAngle(settings.contactAngle.value_or(90));
  validate(settings.fluids);
  if (!(settings.effort > 0 && settings.effort <= 1e4)) {
    throw Error("The effort is ", settings.effort,
                ". Use a positive number up to 10000; 1 is usual.");
  }
  if (const double most = maxWallChargeOn(Lattice::Fchc);
      !(std::abs(settings.wallCharge) <= most)) {
    throw Error("The wall charge is ", settings.wallCharge, ". Use ", -most, " to ", most, ".");
  }
  return settings;
}

PoreSpace connectedSample(const RockSample& sample, const SamplePlan& plan) {
  if (sample.connectedPorosity == 0) {
    throw PremiseFailed(sample.notes.back());
  }
  return {sample.pores, plan.surroundings};
}

Size cellFor(const SampleBoundaries& sample, int extraLayers, int copies) {
  return {sample.size.columns, sample.size.rows, copies * sample.size.slices + extraLayers};
}

}  // namespace

Experiment::Experiment(const char* name, Ends ends, const PoreMask& scan,
                       const ExperimentSettings& chosen)
    : settings(validSettings(chosen)),
      plan(scan.size(), {chosen.axis, chosen.isPeriodic && ends == Ends::Joined, chosen.isPeriodic,
                         chosen.refinement, chosen.voxelEdges}),
      cellSurroundings{ends == Ends::Plates
                           ? cellFor(plan.surroundings, layersBefore + layersAfter, 1)
                           : cellFor(plan.surroundings, 0, plan.surroundings.copies()),
                       false, chosen.isPeriodic},
      bytes(requireRoom()),
      sample(scan, plan),
      spheres(connectedSample(sample, plan), chosen.ranks),
      passingRadius(spheres.radiusThatReaches(plan.surroundings.size.slices - 1) - 0.5),
      tension(tensionOf(settings.fluids).mean),
      viscosity(roughViscosityOf(settings.fluids)),
      notesOnSample(sample.notes),
      name_(name),
      ends_(ends),
      cell_(inCell(sample.pores)) {
  noteOnFluids();
  noteNarrowThroats();
}

double Experiment::requireRoom() const {
  // Bytes for each site of the sample, including the distance map and the fluids stored at each
  // point.
  constexpr double bytesOfMasks = 3;
  const Size size = plan.surroundings.size;
  const double needed = bytesOfMasks * static_cast<double>(size.siteCount()) +
                        fchc::CellGas::bytesFor(cellSurroundings.size, settings.ranks);
  requireMemory(needed, plan.orientation.sites(), "Refine less, or crop the scan.");
  return needed;
}

void Experiment::noteOnFluids() {
  if (tension.value < 0.2) {
    throw Error(
        "The fluid's tension is ", std::setprecision(2), tension.value,
        ", too little to hold a meniscus against the noise. Use a tension of 0.2 or more, as a "
        "TensionFactor of 0.25 to 3 gives.");
  }
  if (settings.fluids.rule.kind == RuleKind::RothmanKeller) {
    notesOnSample.emplace_back(
        "Rothman-Keller on FCHC is a slow reference. For a scan, use a fluid with Density=0.5 and "
        "Rule=\"Split collision\".");
  }
  if (const Measured spread = tensionOf(settings.fluids).spread;
      std::abs(spread.value) > 0.04 + 2 * spread.error) {
    notesOnSample.push_back(joined(
        "The fluid's tension differs by ", std::lround(100 * std::abs(spread.value)),
        "% between directions, and a throat's capillary pressure may be off by up to twice that. "
        "Use a TensionFactor of 1."));
  }
  // The charges are calibrated in a narrower slit, whose capillary pressure keeps a film from
  // forming.
  const double angle = settings.contactAngle.value_or(90);
  if (const double acute = std::min(angle, 180 - angle);
      acute > 20 && acute < 45 && 2 * passingRadius > 1.15 * SlitSettings::usualWidth) {
    notesOnSample.push_back(
        joined("At ", angle, " degrees, flat walls of throats over ", SlitSettings::usualWidth,
               " sites wide may get a film, as if they were wetted completely. That raises their "
               "capillary pressure by up to ",
               std::lround(100 / std::cos(acute * std::atan(1.0) / 45) - 100),
               "%. Treat the capillary pressures of wide throats as upper limits."));
  }
}

/// A throat holds a meniscus against the thermal noise while tension times radius squared is well
/// above 1/4. It must also be wider than the interface, which is about two sites thick.
void Experiment::noteNarrowThroats() {
  const double least = std::max(1.5, std::sqrt(2 / tension.value));
  const SampleBoundaries& surroundings = plan.surroundings;
  const PoreMask reached =
      spheres.coveredFrom(connectedTo(0, spheres.centresFor(least + 0.5), surroundings));
  narrowThroats =
      1 - static_cast<double>(reached.poreCount()) /
              static_cast<double>(connectedTo(0, sample.pores, surroundings).poreCount());
  const std::string narrow =
      joined("under ", std::setprecision(2), 2 * least,
             " sites wide, too narrow to hold a meniscus against the noise.");
  if (passingRadius < least) {
    notesOnSample.push_back(joined(
        "Every path through the sample passes a throat ", narrow, " Refine by ",
        std::ceil(settings.refinement * (least + 0.5) / (passingRadius + 0.5)), " or more."));
  } else if (narrowThroats > 0.2) {
    notesOnSample.push_back(joined(
        std::lround(100 * narrowThroats), "% of the pores lie in corners or behind throats ",
        narrow, " Saturations below that are not resolved. Refine to resolve lower saturations."));
  }
}

void Experiment::start(std::vector<double> ownSettings) {
  flatCharge_ = slopedCharge_ = settings.wallCharge;
  if (const std::optional<double> angle = settings.contactAngle) {
    bool hasSlopes = false;
    for (int slice = 0; slice < cell_.size().slices; ++slice) {
      for (int row = 0; row < cell_.size().rows; ++row) {
        for (int word = 0; word < cell_.wordsPerRow(); ++word) {
          hasSlopes = hasSlopes || wallsAt(cell_, cellSurroundings, word, row, slice).sloped != 0;
        }
      }
    }
    flatCharge_ = chargeForAngle(settings.fluids, *angle, false);
    slopedCharge_ = chargeForAngle(settings.fluids, *angle, hasSlopes);
  }
  fingerprint_ = fingerprintWith(std::move(ownSettings));
  const std::array<bool, 3> wraps{cellSurroundings.repeatsAlong(0),
                                  cellSurroundings.repeatsAlong(1), ends_ == Ends::Joined};
  gas_.emplace(cell_, fchc::CellGas::Settings{settings.fluids, wraps, settings.seed,
                                              settings.kernel, settings.ranks});
}

fchc::CellGas& Experiment::gas() {
  if (!gas_) {
    throw Error("This run is finished, so it can neither advance nor be saved. Start a new run.");
  }
  return *gas_;
}

FlowSurvey Experiment::survey() const {
  const PoreMask& pores = sample.pores;
  NetworkFlow flow = Sample::of({sample.conducting, plan.surroundings}).flow;
  const double permeability = flow.power / static_cast<double>(pores.size().siteCount());
  const auto secondSlice =
      pores.words().begin() + static_cast<std::ptrdiff_t>(pores.firstWordOf(0, 1));
  return {std::move(flow), permeability,
          std::equal(secondSlice, pores.words().end(), pores.words().begin())};
}

Rows Experiment::window() const {
  return {ends_ == Ends::Plates ? layersBefore : 0, plan.surroundings.size.slices};
}

PoreMask Experiment::inCell(const PoreMask& mask) const {
  PoreMask whole(cellSurroundings.size);
  const PoreMask open = ~PoreMask({whole.size().columns, whole.size().rows, 1});
  for (int layer = 0; layer < whole.size().slices; ++layer) {
    const int slice = ends_ == Ends::Plates ? std::min(layer - layersBefore, window().count - 1)
                                            : plan.surroundings.within(2, layer);
    std::copy_n(slice < 0 ? open.wordsOf(0, 0) : mask.wordsOf(0, slice), open.words().size(),
                whole.wordsOf(0, layer));
  }
  return whole;
}

PoreMask Experiment::oilInSample() {
  return gas().oilSites().cropped({0, 0, window().first}, plan.surroundings.size);
}

fchc::CellGas::Conditions Experiment::wettedWalls(double shift) const {
  fchc::CellGas::Conditions conditions;
  for (int side = 0; side < mostSides; ++side) {
    const bool wraps = side < Boundaries::Back ? cellSurroundings.repeatsAlong(side / 2) : true;
    conditions.sides[side].kind = wraps ? SideKind::Periodic : SideKind::NoSlip;
    conditions.sides[side].charge = flatCharge_ + shift;
  }
  // A staircase and a flat wall need different charges for one angle.
  conditions.chargeAt = [this, shift](Site site) {
    constexpr int width = PoreMask::columnsPerWord;
    const auto isFlat = [&] {
      const WallSites walls =
          wallsAt(cell_, cellSurroundings, site.column / width, site.row, site.slice);
      return (walls.flat >> site.column % width & 1) != 0;
    };
    return (flatCharge_ == slopedCharge_ || isFlat() ? flatCharge_ : slopedCharge_) + shift;
  };
  return conditions;
}

double Experiment::dynamicViscosityOf(int fluid) const {
  const double ratio = settings.fluids.rule.viscosityRatio;
  return settings.fluids.siteMass() * viscosity * std::max(1.0, fluid == 0 ? 1 / ratio : ratio);
}

void Experiment::advance() {
  if (isDone()) {
    return;
  }
  const auto began = std::chrono::steady_clock::now();
  const std::size_t point = finished.size();
  if (!std::exchange(hasParticles_, true)) {
    if (const std::optional<PoreMask> oil = startOf(point)) {
      gas().fill(*oil, step_);
    }
  }
  const StoppingCriterion criterion = criterionOf(point);
  const std::int64_t sinceReading = present_.steps % criterion.stride;
  if (sinceReading == 0) {
    const std::vector<std::uint8_t> before = std::exchange(coated_, wallsToCoat(point));
    hasConditions_ = hasConditions_ && before == coated_;
  }
  if (!std::exchange(hasConditions_, true)) {
    gas().apply(conditionsOf(point, coated_));
  }
  const std::int64_t steps =
      std::min(stepsPerPiece(settings.fluids, cell_.size()), criterion.stride - sinceReading);
  gas().advance(step_, steps);
  step_ += steps;
  present_.steps += steps;
  if (present_.steps % criterion.stride == 0) {
    takeReading(criterion);
  }
  secondsTaken_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  stepsTaken_ += static_cast<double>(steps);
}

void Experiment::takeReading(const StoppingCriterion& criterion) {
  const std::vector<double> values = read(finished.size());
  present_.readings.resize(values.size());
  for (std::size_t quantity = 0; quantity < values.size(); ++quantity) {
    present_.readings[quantity].push_back(values[quantity]);
  }
  present_.isSettled = criterion.isSettled(present_.readings);
  if (!present_.isSettled && !criterion.hasRunOut(present_.readings)) {
    return;
  }
  Point point = std::exchange(present_, {});
  for (const std::vector<double>& series : point.readings) {
    point.means.push_back(settledMeanOf(series));
  }
  const PoreMask oil = oilInSample();
  examine(point, oil);
  point.oil = packed(oil, sample.pores);
  finished.push_back(std::move(point));
  hasParticles_ = hasConditions_ = false;
}

std::string Experiment::status() const {
  if (isDone()) {
    return "finished";
  }
  std::string latest;
  for (const std::vector<double>& series : present_.readings) {
    latest += joined(latest.empty() ? ", " : " and ", std::setprecision(3), series.back());
  }
  return joined(nameOf(finished.size()), latest, " at step ", present_.steps);
}

double Experiment::secondsLeft() const {
  constexpr double usualOverLeast = 2;
  double steps = 0;
  for (std::size_t point = finished.size(); point < pointCount(); ++point) {
    const StoppingCriterion criterion = criterionOf(point);
    const double usual = std::min(usualOverLeast * criterion.leastSteps, criterion.mostSteps);
    const auto done = static_cast<double>(point == finished.size() ? present_.steps : 0);
    steps += std::max(usual - done, done / 4);
  }
  return steps * secondsTaken_ / stepsTaken_;
}

}  // namespace latticegas::experiments
