#pragma once

#include <chrono>
#include <latticegas/Experiments.hpp>

#include "datasets/Arrays.hpp"
#include "datasets/Rules.hpp"
#include "datasets/measurements/FileLock.hpp"
#include "datasets/measurements/ScanInput.hpp"

namespace latticegas {

/// What a front end gives a measurement.
struct MeasurementInput {
  ScanInput scan;
  Properties properties;
  Ranks ranks;
  TableSource table;  ///< Only the constructor calls it.
};

/// A run of the engine on a scan, as both front ends drive it: call `advance` until it returns
/// false or the user stops it, then `finish`, and then take the results.
///
/// It has the properties ResumeFolder, TimeLimit and DryRun.
class Measurement {
 public:
  /// `name` is the filter's name without "LatticeGas". The measurement resumes if ResumeFolder
  /// holds its checkpoint.
  static std::unique_ptr<Measurement> start(const std::string& name, MeasurementInput input);
  virtual ~Measurement() = default;

  [[nodiscard]] const ScanInput& scan() const { return input_.scan; }
  void moveScanTo(const Placement& place) { input_.scan.place = place; }
  /// The notes so far, without the scan reader's notes.
  [[nodiscard]] std::vector<std::string> notes() const;

  /// Runs for about a tenth of a second, and returns whether to continue. Checkpoints are spaced so
  /// that they take at most a twentieth of the time.
  bool advance();
  /// The estimated fraction of the run that is done. It never decreases.
  [[nodiscard]] double shareDone() const { return shareDone_; }
  [[nodiscard]] std::string status() const;
  /// Saves the run, and frees its lattices.
  void finish(bool wasStopped);

  /// `about` gets the estimates and the notes. A dry run has no rows.
  void writeTable(Arrays& columns, Arrays& about) const;
  /// Writes the convergence history, if the main table does not show it.
  virtual void writeConvergence(Arrays& /*columns*/) const {}
  /// Writes the image of a row, if the row has one. A dry run shows the voxels that it would
  /// measure.
  std::optional<Outline> writeImage(std::size_t row, Arrays& points) const;

  /// Continues from an unfinished curve of format 1, unless a later run has already been resumed.
  void adopt(const EarlierRun& earlier);

 protected:
  explicit Measurement(MeasurementInput input);

  [[nodiscard]] const MeasurementInput& input() const { return input_; }
  /// The notes so far, including the scan reader's notes.
  [[nodiscard]] std::vector<std::string> allNotes() const;
  /// The time since the first call of `advance`.
  [[nodiscard]] double secondsOfSteps() const { return seconds() - secondsOfSetUp_; }

  // These correspond to the methods of the engine's run classes.
  [[nodiscard]] virtual bool isDone() const = 0;
  virtual void takeSteps() = 0;
  [[nodiscard]] virtual std::vector<std::string> notesOfRun() const = 0;
  [[nodiscard]] virtual std::string statusOfRun() const = 0;
  [[nodiscard]] virtual double secondsLeft() const = 0;
  [[nodiscard]] virtual Size sites() const = 0;
  [[nodiscard]] virtual double bytes() const = 0;
  [[nodiscard]] virtual std::string fileName() const = 0;
  virtual void saveRun(const std::string& path) = 0;
  virtual void resumeRun(const std::string& path) = 0;
  virtual void adoptRun(const EarlierRun& earlier);
  virtual void finishRun() = 0;

  /// Returns the words that complete the sentence "The run was stopped ...".
  [[nodiscard]] virtual std::string whatIsUnfinished() const = 0;
  /// Whether another run still needs the saved file after this one is done.
  [[nodiscard]] virtual bool sharesSavedRun() const { return false; }
  virtual void writeResults(Arrays& columns, Arrays& about) const = 0;
  virtual std::optional<Outline> writeImageOfRow(std::size_t row, Arrays& points) const = 0;

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] double seconds() const;
  void openFolder();
  void save();

  MeasurementInput input_;
  Clock::time_point start_ = Clock::now();
  double timeLimit_;
  bool isDry_;
  std::optional<FileLock> lock_;
  std::string path_;  // Empty if the run is not saved.
  bool hasResumed_ = false;
  double secondsOfSetUp_ = 0;
  double nextReport_ = 0;
  double nextSave_ = 0;
  double shareDone_ = 0.001;
  // These are known after `finish`.
  double secondsInAll_ = 0;
  bool wasStopped_ = false;
  std::string noteOnStop_;
};

/// Forwards the calls that all of the engine's run classes share to a run of the type `Run`.
template <typename Run>
class MeasurementBy : public Measurement {
 protected:
  /// `startRun` makes the run from a `MeasurementInput`.
  template <typename Starter>
  MeasurementBy(MeasurementInput given, const Starter& startRun)
      : Measurement(std::move(given)), run(startRun(input())) {}

  [[nodiscard]] bool isDone() const override { return run.isDone(); }
  void takeSteps() override { run.advance(); }
  [[nodiscard]] std::vector<std::string> notesOfRun() const override { return run.notes(); }
  [[nodiscard]] Size sites() const override { return run.sites(); }
  [[nodiscard]] double bytes() const override { return run.bytes(); }
  [[nodiscard]] std::string fileName() const override { return run.fileName(); }
  void saveRun(const std::string& path) override { run.save(path); }
  void resumeRun(const std::string& path) override { run.resume(path); }

  Run run;
};

// Each of these is defined in the source file of its measurement.
std::unique_ptr<Measurement> startPermeability(MeasurementInput input);
std::unique_ptr<Measurement> startRockCurves(MeasurementInput input);
std::unique_ptr<Measurement> startDrainage(MeasurementInput input);
std::unique_ptr<Measurement> startRelativePermeability(MeasurementInput input);

}  // namespace latticegas
