#include "vtkLatticeGasPermeability.h"

#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkStringArray.h>

#include "data/Arrays.hpp"
#include "permeability/Report.hpp"
#include "permeability/RunKeeper.hpp"
#include "permeability/ScanPores.hpp"
#include "pipeline/Properties.hpp"
#include "pipeline/Upstream.hpp"

namespace lg = latticegas;

namespace {

enum class FlowAxis { X, Y, Z, Automatic };

int flowAxisOf(int along, lg::Size scan) {
  if (lg::chosen("Along", along, FlowAxis::Automatic) != FlowAxis::Automatic) {
    return along;
  }
  return scan.slices > 1 ? 2 : 0;
}

}  // namespace

vtkStandardNewMacro(vtkLatticeGasPermeability);

vtkLatticeGasPermeability::vtkLatticeGasPermeability() {
  this->vtkAlgorithm::SetNumberOfOutputPorts(3);
}

int vtkLatticeGasPermeability::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 1 ? "vtkMultiBlockDataSet" : "vtkTable");
  return 1;
}

bool vtkLatticeGasPermeability::NeedsWhole(int /*port*/) const {
  return !lg::takesScanInPieces(const_cast<vtkLatticeGasPermeability*>(this));
}

void vtkLatticeGasPermeability::Execute() {
  const vtkMTimeType changed =
      std::max(this->GetMTime(), this->GetInputDataObject(0, 0)->GetMTime());
  if (this->GetRanks().any(this->Results[0] == nullptr || changed > this->ResultsTime)) {
    this->Results = {};
    this->Measure();
    this->ResultsTime.Modified();
  }
  for (int port = 0; port < 3 && this->Results[port] != nullptr; ++port) {
    vtkDataObject::GetData(this->GetOutputInformation(port))->ShallowCopy(this->Results[port]);
  }
}

void vtkLatticeGasPermeability::Measure() {
  const lg::Ranks ranks = this->GetRanks();
  lg::ScanPores pores =
      lg::findPores(this, {this->PoreValues, this->SolidValues, this->ArrayName}, ranks);
  if (this->ReleaseInput) {
    lg::releaseInput(this);
  }
  // The flow is shown where the scan is, whatever its size is said to be.
  const lg::Placement place = pores.place;
  lg::applyVoxelSize(lg::vectorOf(this->VoxelSize), pores);
  const auto [x, y, z] = pores.place.spacing;
  const int axis = flowAxisOf(this->Along, pores.mask.size());
  lg::PermeabilityRun run(pores.mask, {axis,
                                       this->Periodic,
                                       this->Tolerance,
                                       this->Refine,
                                       {x, y, z},
                                       this->Seed,
                                       lg::Kernel::Automatic,
                                       ranks});
  std::vector<std::string> notes = run.notes();
  notes.insert(notes.begin(), pores.notes.begin(), pores.notes.end());
  lg::noteCoarseVoxels(pores.isInMetres ? run.voxelEdge() : 0, notes);
  this->WarnOnce(notes);
  notes.insert(notes.begin(), pores.readersNotes.begin(), pores.readersNotes.end());

  const double voxelLength = pores.isInMetres ? run.voxelEdge() : 0;
  lg::RunKeeper keeper(this->ResumeFolder, run, ranks);
  const std::int64_t firstStep = run.step();
  if (!this->RunToEnd(run, keeper, voxelLength)) {
    return;
  }
  const lg::MeanFlow flow = run.finish();
  const vtkSmartPointer<vtkTable> table = lg::resultTableOf(run, flow, voxelLength, notes);
  vtkFieldData* about = table->GetFieldData();
  lg::addValue(about, "Axis", axis);
  lg::addValue(about, "Acceleration", run.acceleration());
  lg::addValue(about, "ResumedAt", static_cast<double>(firstStep));
  lg::addArray<vtkStringArray>(about, "SavedRun", 1)->SetValue(0, keeper.path());
  const vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(0,
                   ranks.rank() == 0 ? lg::flowImageOf(flow, pores.mask.size(), place) : nullptr);
  this->Results = {table, blocks, lg::convergenceTableOf(run)};
}

bool vtkLatticeGasPermeability::RunToEnd(lg::PermeabilityRun& run, lg::RunKeeper& keeper,
                                         double voxelLength) {
  using Clock = std::chrono::steady_clock;
  bool goesOn = true;
  for (Clock::time_point due = Clock::now(); goesOn && !run.isDone();) {
    run.advance();
    if (this->GetRanks().any(Clock::now() >= due)) {
      this->SetProgressText(lg::statusOf(run, voxelLength).c_str());
      goesOn = this->ReportProgress(static_cast<double>(run.step()) /
                                    static_cast<double>(run.expectedSteps() + 1));
      keeper.saveIfDue();
      due = Clock::now() + std::chrono::milliseconds(100);
    }
  }
  keeper.save();
  return goesOn;
}
