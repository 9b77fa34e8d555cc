// Saves and resumes an unfinished experiment, and takes over a run of an earlier format.

#include <latticegas/Error.hpp>
#include <numeric>

#include "rock/experiments/Experiment.hpp"

namespace latticegas {

inline void archiveTo(Archive& archive, Measured& measured) {
  archive(measured.value, measured.error);
}

namespace experiments {
namespace {

/// Format 1 is the NumPy archive that `EarlierRun` describes.
constexpr RunFormat experimentFormat{"LatticeGas experiment run\n", 2};

/// Raise this with any change to the starts, the plates, the points or their stopping criteria. It
/// is part of the file name of a saved run, so a run with other physics is never resumed.
constexpr std::uint64_t experimentsPhysicsVersion = 1;

std::vector<double> valuesOf(const FluidPair& fluids) {
  const Rule& rule = fluids.rule;
  const auto number = [](auto choice) { return static_cast<double>(static_cast<int>(choice)); };
  std::vector<double> values{fluids.density,      number(rule.kind),      rule.temperature,
                             number(rule.charge), number(rule.order),     number(rule.sampler),
                             number(rule.sweeps), rule.higherOrderWeight, rule.tensionFactor,
                             rule.viscosityRatio};
  for (int squared = 0; usesPotential(rule.kind) && squared <= rule.potential.squaredReach();
       ++squared) {
    values.push_back(rule.potential.derivativeAt(0, squared));
  }
  return values;
}

}  // namespace

inline void archiveTo(Archive& archive, Point& point) {
  archive(point.readings, point.steps, point.isSettled, point.means, point.findings, point.oil);
}

std::uint64_t Experiment::fingerprintWith(std::vector<double> values) const {
  const std::vector<double> ofFluids = valuesOf(settings.fluids);
  values.insert(values.end(), ofFluids.begin(), ofFluids.end());
  values.insert(values.end(), {settings.contactAngle.value_or(-1), flatCharge_, slopedCharge_,
                               settings.tolerance, settings.effort, 1.0 * settings.refinement,
                               1.0 * settings.seed, settings.isPeriodic ? 1.0 : 0});
  for (double& value : values) {
    value += 0.0;  // The bits of -0 are not those of 0.
  }
  std::uint64_t version = physicsVersionOf(experimentsPhysicsVersion);
  Ends ends = ends_;
  Archive archive;
  archive(version, ends, values);
  return fingerprintOf(sample.pores, archive.words());
}

std::string Experiment::fileName() const {
  return fileNameOfRun(name_, settings.axis, fingerprint_);
}

void Experiment::archive(Archive& archive) {
  archive(step_, finished, present_, hasParticles_, coated_);
}

void Experiment::save(const std::string& path) {
  const fchc::Slices slices = gas().slices();
  Archive state;
  archive(state);
  RunFile{path, experimentFormat, fingerprint_, settings.ranks}.write(state.words(), {}, &slices);
}

void Experiment::requireUnstarted() const {
  if (step_ > 0 || !finished.empty()) {
    throw Error("A run can only resume before its first step. Resume in a new run.");
  }
}

void Experiment::resume(const std::string& path) {
  requireUnstarted();
  const RunFile file{path, experimentFormat, fingerprint_, settings.ranks};
  const fchc::Slices slices = gas().slices();
  std::vector<std::int32_t> noSums;
  Archive state(file.read(noSums, &slices).words, file);
  archive(state);
}

void Experiment::adopt(const EarlierRun& earlier) {
  requireUnstarted();
  for (const EarlierRun::Point& point : earlier.points) {
    if (isDone()) {
      throw Error("It has more points than this run.");
    }
    const std::int64_t steps = point.readings * criterionOf(finished.size()).stride;
    finished.push_back({{}, steps, point.isSettled, point.means, point.findings, {}});
    while (!isDone() && isNewPoint(finished.size())) {
      finished.push_back(finished.back());
    }
  }
  if (earlier.water == nullptr) {
    return;
  }
  std::array<int, 3> toCell{};
  for (int axis = 0; axis < 3; ++axis) {
    const auto* const found = std::find(earlier.scanAxes.begin(), earlier.scanAxes.end(),
                                        plan.orientation.scanAxis(axis));
    toCell[axis] = static_cast<int>(found - earlier.scanAxes.begin());
    if (toCell[axis] == 3 || earlier.size.along(toCell[axis]) != cell_.size().along(axis)) {
      throw Error("Its lattice has another size.");
    }
  }
  const std::array<int, 3> back = fchc::inverseOf(toCell);
  const auto indexOf = [&](Site site) { return earlier.size.indexOf(fchc::permuted(site, back)); };
  gas().setParticles([&](Site site) {
    const std::size_t index = indexOf(site);
    const fchc::Occupancy oil = earlier.oil[index] & fchc::fullSite;
    return fchc::permuted(fchc::ColoredSite{(earlier.water[index] & fchc::fullSite) | oil, oil},
                          toCell);
  });
  // A solid site is always empty, and a pore only by chance.
  const auto heldSites = static_cast<double>(std::inner_product(
      earlier.water, earlier.water + earlier.size.siteCount(), earlier.oil, std::int64_t{0},
      std::plus<>(),
      [](std::uint32_t water, std::uint32_t oil) { return (water | oil) != 0 ? 1 : 0; }));
  double heldPores = 0;
  for (int slice = 0; slice < cell_.size().slices; ++slice) {
    for (int row = 0; row < cell_.size().rows; ++row) {
      forEachPore(cell_, row, slice, [&](Site pore) {
        heldPores += (earlier.water[indexOf(pore)] | earlier.oil[indexOf(pore)]) != 0 ? 1 : 0;
      });
    }
  }
  const double empty = std::pow(1 - 0.9 * settings.fluids.density, fchc::channelsPerSite);
  if (heldPores != heldSites ||
      heldPores < (1 - 2 * empty) * static_cast<double>(cell_.poreCount()) - 2) {
    throw Error("Its particles lie in other pores than those of this scan.");
  }
  hasParticles_ = true;
}

}  // namespace experiments
}  // namespace latticegas
