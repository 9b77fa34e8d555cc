#include "datasets/measurements/Measurement.hpp"

#include <filesystem>
#include <latticegas/Machine.hpp>
#include <map>

#include "datasets/Advice.hpp"

namespace latticegas {
namespace {

constexpr double secondsBetweenReports = 0.1;
constexpr double leastSecondsBetweenSaves = 2;

/// A dry run measures the speed for this long. The number of steps that a run needs is only a
/// guess, so the plan gives a range around the estimate.
constexpr double secondsOfTrial = 0.5;
constexpr double spreadOfPlan = 3;

double timeLimitOf(const Properties& properties) {
  const double seconds = properties.number("TimeLimit", 0);
  if (!(seconds >= 0)) {
    throw Error("The time limit is ", seconds, ". Give seconds, or 0 for none.");
  }
  return seconds > 0 ? seconds : HUGE_VAL;
}

}  // namespace

std::unique_ptr<Measurement> Measurement::start(const std::string& name, MeasurementInput input) {
  const std::map<std::string, decltype(&startPermeability)> starters{
      {"Permeability", startPermeability},
      {"RockCurves", startRockCurves},
      {"Drainage", startDrainage},
      {"RelativePermeability", startRelativePermeability}};
  std::unique_ptr<Measurement> measurement = starters.at(name)(std::move(input));
  measurement->openFolder();
  measurement->secondsOfSetUp_ = measurement->seconds();
  measurement->nextSave_ = measurement->seconds() + leastSecondsBetweenSaves;
  return measurement;
}

Measurement::Measurement(MeasurementInput input)
    : input_(std::move(input)),
      timeLimit_(timeLimitOf(input_.properties)),
      isDry_(input_.properties.isOn("DryRun")) {}

double Measurement::seconds() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

void Measurement::openFolder() {
  const std::string folder = input_.properties.text("ResumeFolder");
  if (folder.empty() || isDry_ || isDone()) {
    return;
  }
  if (input_.ranks.rank() == 0) {
    lock_.emplace(folder, fileName());
  }
  path_ = std::filesystem::path(folder) / fileName();
  std::error_code ignored;
  hasResumed_ = input_.ranks.any(std::filesystem::exists(path_, ignored));
  if (hasResumed_) {
    resumeRun(path_);
  }
}

void Measurement::adopt(const EarlierRun& earlier) {
  if (!hasResumed_) {
    adoptRun(earlier);
  }
}

void Measurement::adoptRun(const EarlierRun& /*earlier*/) {
  throw Error("This measurement has no unfinished curves of format 1.");
}

void Measurement::save() {
  if (!path_.empty()) {
    const double before = seconds();
    saveRun(path_);
    nextSave_ = seconds() + std::max(leastSecondsBetweenSaves, 20 * (seconds() - before));
  }
}

bool Measurement::advance() {
  const Ranks& ranks = input_.ranks;
  for (bool isDue = false; !isDue && !isDone();) {
    takeSteps();
    isDue = ranks.any(seconds() >= nextReport_);
  }
  if (isDone()) {
    return false;
  }
  if (ranks.any(seconds() >= nextSave_)) {
    save();
  }
  nextReport_ = seconds() + secondsBetweenReports;
  const double left = secondsLeft();
  shareDone_ = std::min(std::fmax(shareDone_, secondsOfSteps() / (secondsOfSteps() + left)), 0.99);
  return !ranks.any(isDry_ ? secondsOfSteps() > secondsOfTrial && std::isfinite(left)
                           : seconds() > timeLimit_);
}

std::string Measurement::status() const {
  const double left = secondsLeft();
  return std::isfinite(left) ? joined(spelledWait(left), " left; ", statusOfRun()) : statusOfRun();
}

void Measurement::finish(bool wasStopped) {
  save();
  lock_.reset();
  wasStopped_ = wasStopped;
  secondsInAll_ = seconds() + (isDone() ? 0 : secondsLeft());
  if (!isDone() && !isDry_) {
    noteOnStop_ = joined(wasStopped ? "The run was stopped " : "The run reached its time limit ",
                         whatIsUnfinished(), ". ",
                         path_.empty() ? "To make a run resumable, give a folder for its "
                                         "checkpoints (ResumeFolder, or the output folder)."
                                       : "To resume, start the run again with the same folder.");
  }
  finishRun();
}

std::vector<std::string> Measurement::notes() const {
  std::vector<std::string> all = scan().notes;
  for (std::string& note : notesOfRun()) {
    all.push_back(std::move(note));
  }
  if (!noteOnStop_.empty()) {
    all.push_back(noteOnStop_);
  }
  return all;
}

std::vector<std::string> Measurement::allNotes() const {
  std::vector<std::string> all = notes();
  all.insert(all.begin(), scan().readersNotes.begin(), scan().readersNotes.end());
  return all;
}

void Measurement::writeTable(Arrays& columns, Arrays& about) const {
  if (isDry_) {
    HeldArrays rows;
    writeResults(rows, about);
    for (const HeldArrays::Array& column : rows.all()) {
      column.type ? static_cast<void>(columns.add<double>(column.name, 0))
                  : columns.addTexts(column.name, {});
    }
  } else {
    writeResults(columns, about);
  }
  about.addValue("Finished", isDone() ? 1 : 0);
  about.addValue("Sites", static_cast<double>(sites().siteCount()));
  about.addValue("Bytes", bytes());
  about.addValue("VoxelLength", scan().voxelLength);
  const Vector edges = scan().voxelEdges;
  std::copy_n(std::array{edges.x, edges.y, edges.z}.begin(), 3, about.add<double>("VoxelEdges", 3));
  about.addTexts("Version", {versionName()});
  about.addTexts("Notes", allNotes());
  about.addValue("Axis", scan().axis);
  about.addValue("Aborted", wasStopped_ ? 1 : 0);
  about.addTexts("SavedRun", {sharesSavedRun() ? "" : path_});
  if (isDry_) {
    const double ofSteps = secondsInAll_ - secondsOfSetUp_;
    about.addValue("LeastSeconds", secondsOfSetUp_ + ofSteps / spreadOfPlan);
    about.addValue("MostSeconds", secondsOfSetUp_ + ofSteps * spreadOfPlan);
  }
}

std::optional<Outline> Measurement::writeImage(std::size_t row, Arrays& points) const {
  if (!isDry_) {
    return writeImageOfRow(row, points);
  }
  const PoreMask& mask = scan().mask;
  const Box box = Box::of(mask.size());
  auto* next = points.add<std::uint8_t>("Phase", box.pointCount());
  box.forEachRow([&](Site voxel) {
    for (; voxel.column < mask.size().columns; ++voxel.column) {
      *next++ = static_cast<std::uint8_t>(mask.isPore(voxel) ? PoreFluid::Water : PoreFluid::None);
    }
  });
  return Outline{box, scan().place};
}

}  // namespace latticegas
