#include "vtkLatticeGasPermeability.h"

#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkStringArray.h>

#include "data/Arrays.hpp"
#include "rock/PermeabilityReport.hpp"
#include "rock/RunKeeper.hpp"
#include "rock/ScanInput.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasPermeability);

vtkLatticeGasPermeability::vtkLatticeGasPermeability() {
  this->vtkAlgorithm::SetNumberOfOutputPorts(3);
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
  const lg::ScanInput scan = this->ReadScan();
  this->ReleaseInputIfAsked();
  lg::PermeabilityRun run(scan.mask, {scan.axis, this->Periodic, this->Tolerance, this->Refine,
                                      scan.voxelEdges, this->Seed, lg::Kernel::Automatic, ranks});
  std::vector<std::string> notes = run.notes();
  notes.insert(notes.begin(), scan.notes.begin(), scan.notes.end());
  this->WarnOnce(notes);
  notes.insert(notes.begin(), scan.readersNotes.begin(), scan.readersNotes.end());

  lg::RunKeeper keeper(this->ResumeFolder, run, ranks);
  const std::int64_t firstStep = run.step();
  keeper.advanceWhile([&] {
    this->SetProgressText(lg::statusOf(run, scan.voxelLength).c_str());
    return this->ReportProgress(static_cast<double>(run.step()) /
                                static_cast<double>(run.expectedSteps() + 1));
  });
  if (this->GetAbortOutput()) {
    return;
  }
  const lg::MeanFlow flow = run.finish();
  const vtkSmartPointer<vtkTable> table = lg::resultTableOf(run, flow, scan.voxelLength, notes);
  vtkFieldData* about = table->GetFieldData();
  lg::addValue(about, "Axis", scan.axis);
  lg::addValue(about, "Acceleration", run.acceleration());
  lg::addValue(about, "ResumedAt", static_cast<double>(firstStep));
  lg::addArray<vtkStringArray>(about, "SavedRun", 1)->SetValue(0, keeper.path());
  const vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(
      0, ranks.rank() == 0 ? lg::flowImageOf(flow, scan.mask.size(), scan.place) : nullptr);
  this->Results = {table, blocks, lg::convergenceTableOf(run)};
}
