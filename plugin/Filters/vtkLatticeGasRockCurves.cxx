#include "vtkLatticeGasRockCurves.h"

#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>

#include <numeric>

#include "data/Arrays.hpp"
#include "pipeline/Properties.hpp"
#include "rock/CurvesReport.hpp"
#include "rock/RunKeeper.hpp"

namespace lg = latticegas;

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// A dry run measures the speed for this long. The steps that each pressure will take are a guess,
/// so the plan gives a range round the estimate.
constexpr double secondsOfTrial = 0.5;
constexpr double spreadOfPlan = 3;

std::vector<double> radiiOfPressures(const std::vector<double>& pressures, lg::CurveUnits units,
                                     const lg::RockCurvesSettings& settings) {
  if (!units.hasPascals()) {
    throw lg::Error(
        "Pressures in pascals need a tension and a voxel size. Give both, or give radii.");
  }
  const double most = units.pascalsOf(lg::leastRadiusOfGas / settings.refinement);
  std::vector<double> radii;
  for (const double pressure : pressures) {
    if (!(pressure > 0 && std::isfinite(pressure))) {
      throw lg::Error("A pressure is ", pressure, " Pa. Use positive ones.");
    }
    if (settings.method == lg::CurvesMethod::QuasiStatic && most > 0 && pressure > most) {
      throw lg::Error("The pressure ", pressure, " Pa is more than the gas can hold. Use up to ",
                      std::floor(most), " Pa, refine by ",
                      std::ceil(settings.refinement * pressure / most),
                      ", or use the morphological method.");
    }
    radii.push_back(units.pascalsOf(pressure));  // The relation is its own inverse.
  }
  return radii;
}

}  // namespace

struct vtkLatticeGasRockCurves::Measurement {
  lg::ScanInput scan;
  lg::RockCurvesRun run;
  vtkSmartPointer<vtkTable> table;

  Measurement(lg::ScanInput input, const lg::RockCurvesSettings& settings)
      : scan(std::move(input)), run(scan.mask, settings) {}
};

vtkStandardNewMacro(vtkLatticeGasRockCurves);

vtkLatticeGasRockCurves::vtkLatticeGasRockCurves() {
  this->vtkAlgorithm::SetNumberOfOutputPorts(2);
}

vtkLatticeGasRockCurves::~vtkLatticeGasRockCurves() = default;

void vtkLatticeGasRockCurves::Describe(vtkInformation* /*output*/) { this->AnnounceTimes(); }

void vtkLatticeGasRockCurves::Ask(vtkInformation* input) {
  input->Remove(Pipeline::UPDATE_TIME_STEP());
}

// The number of rows is known only after the run. Until then there is one time, so that the filters
// that follow know that their input depends on it.
void vtkLatticeGasRockCurves::AnnounceTimes() {
  std::vector<double> times(
      std::max<vtkIdType>(this->Measured ? this->Measured->table->GetNumberOfRows() : 0, 1));
  std::iota(times.begin(), times.end(), 0);
  const double range[] = {0, times.back()};
  for (const int port : {0, 1}) {
    vtkInformation* output = this->GetOutputInformation(port);
    output->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    output->Set(Pipeline::TIME_RANGE(), range, 2);
  }
}

void vtkLatticeGasRockCurves::Execute() {
  const lg::Ranks ranks = this->GetRanks();
  if (ranks.any(this->GetMTime() > this->MeasuredTime)) {
    this->Measured.reset();
  }
  if (ranks.any(!this->Measured ||
                this->GetInputDataObject(0, 0)->GetMTime() > this->MeasuredTime)) {
    // A reader that was released gives the same scan again.
    lg::ScanInput scan = this->ReadScan();
    std::unique_ptr<Measurement> kept = std::move(this->Measured);
    if (ranks.any(!kept || !(kept->scan.mask == scan.mask) ||
                  !(kept->scan.voxelEdges == scan.voxelEdges) ||
                  kept->scan.voxelLength != scan.voxelLength)) {
      kept.reset();
      kept = this->Measure(std::move(scan));
    } else {
      kept->scan.place = scan.place;
    }
    this->Measured = std::move(kept);
    this->MeasuredTime.Modified();
    this->AnnounceTimes();
  }
  // A deep copy, since the other ranks' tables are emptied afterwards.
  vtkTable::GetData(this->GetOutputInformation(0))->DeepCopy(this->Measured->table);
  const auto last = static_cast<double>(this->Measured->table->GetNumberOfRows() - 1);
  const double time = this->GetRequestedTime().value_or(last);
  vtkMultiBlockDataSet::GetData(this->GetOutputInformation(1))
      ->SetBlock(0, ranks.rank() == 0 && last >= 0
                        ? lg::fluidsImageOf(this->Measured->run, this->Measured->scan,
                                            std::lround(time > 0 ? std::min(time, last) : 0))
                        : nullptr);
}

lg::RockCurvesSettings vtkLatticeGasRockCurves::MakeSettings(const lg::ScanInput& scan) const {
  if (!(this->Tension >= 0 && this->Tension < 1)) {
    throw lg::Error("The tension is ", this->Tension,
                    ". Give it in N/m, below 1: 30 mN/m is 0.03.");
  }
  if (this->Tension > 0 && scan.voxelLength == 0) {
    throw lg::Error("The tension is ", this->Tension,
                    " N/m, but the scan has no unit of length. Give its voxel size.");
  }
  if (!(this->TimeLimit >= 0)) {
    throw lg::Error("The time limit is ", this->TimeLimit, ". Give seconds, or 0 for none.");
  }
  if (!this->Pressures.empty() && !this->Radii.empty()) {
    throw lg::Error("Both pressures and radii are given. They say the same, so give one of them.");
  }
  lg::RockCurvesSettings settings{
      lg::chosen("Method", this->Method, lg::CurvesMethod::Morphological),
      this->ContactAngle,
      this->Radii,
      this->Imbibition,
      this->Permeabilities,
      this->Margin,
      this->Tolerance,
      scan.axis,
      this->Periodic,
      this->Refine,
      scan.voxelEdges,
      this->Seed,
      lg::Kernel::Automatic,
      this->GetRanks()};
  if (!this->Pressures.empty()) {
    settings.radii = radiiOfPressures(this->Pressures, {scan.voxelLength, this->Tension}, settings);
  }
  return settings;
}

std::unique_ptr<vtkLatticeGasRockCurves::Measurement> vtkLatticeGasRockCurves::Measure(
    lg::ScanInput scan) {
  const lg::Ranks ranks = this->GetRanks();
  lg::CurvesProgress progress;
  const lg::RockCurvesSettings settings = this->MakeSettings(scan);
  this->ReleaseInputIfAsked();
  auto measured = std::make_unique<Measurement>(std::move(scan), settings);
  lg::RockCurvesRun& run = measured->run;
  this->WarnOnce(measured->scan.notes);
  this->WarnOnce(run.notes());

  const double setUp = progress.seconds();
  lg::RunKeeper keeper(this->DryRun ? "" : this->ResumeFolder, run, ranks);
  bool isAborted = false;
  keeper.advanceWhile([&] {
    const double left = run.secondsLeft();
    this->SetProgressText(lg::CurvesProgress::textOf(run.status(), left).c_str());
    isAborted = !this->ReportProgress(progress.shareDone(left));
    return !isAborted &&
           !ranks.any(this->DryRun
                          ? progress.seconds() > setUp + secondsOfTrial && std::isfinite(left)
                          : this->TimeLimit > 0 && progress.seconds() > this->TimeLimit);
  });
  // What is known so far is a result too.
  this->SetAbortOutput(false);
  this->AbortExecute = 0;
  const double wholeTime = progress.seconds() + run.secondsLeft();
  run.finish();

  std::vector<std::string> notes = run.notes();
  if (!run.isDone() && !this->DryRun) {
    notes.push_back(
        lg::joined(isAborted ? "The run was stopped" : "The run reached its time limit", " after ",
                   run.points().size(), " points, so the curves are unfinished. ",
                   keeper.path().empty() ? "With a folder to save it in, it could resume."
                                         : "Start it again with the same folder, and it resumes."));
  }
  this->WarnOnce(notes);
  notes.insert(notes.begin(), measured->scan.notes.begin(), measured->scan.notes.end());
  notes.insert(notes.begin(), measured->scan.readersNotes.begin(),
               measured->scan.readersNotes.end());
  measured->table = lg::curvesTableOf(run, {measured->scan.voxelLength, this->Tension}, notes);
  vtkFieldData* about = measured->table->GetFieldData();
  lg::addValue(about, "Axis", settings.axis);
  lg::addValue(about, "Aborted", isAborted ? 1 : 0);
  lg::addArray<vtkStringArray>(about, "SavedRun", 1)->SetValue(0, keeper.path());
  if (this->DryRun) {
    measured->table->SetNumberOfRows(0);
    lg::addValue(about, "LeastSeconds", setUp + (wholeTime - setUp) / spreadOfPlan);
    lg::addValue(about, "MostSeconds", setUp + (wholeTime - setUp) * spreadOfPlan);
  }
  return measured;
}
