#include "vtkLatticeGasScanReader.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "data/Images.hpp"
#include "datasets/Scans.hpp"
#include "scans/Open.hpp"
#include "scans/Scrambling.hpp"

namespace lg = latticegas;
namespace scans = latticegas::scans;

namespace {

struct ReadingAborted {};

lg::Box boxAskedOf(vtkInformation* output, lg::Size size) {
  const int* extent = vtkStreamingDemandDrivenPipeline::GetUpdateExtent(output);
  lg::Box box;
  for (int axis = 0; axis < 3; ++axis) {
    const int first = std::max(extent[2 * axis], 0);
    const int last = std::min(extent[2 * axis + 1], size.along(axis) - 1);
    if (last < first) {
      return {};
    }
    box.along[axis] = {first, last - first + 1};
  }
  return box;
}

}  // namespace

vtkStandardNewMacro(vtkLatticeGasScanReader);

vtkLatticeGasScanReader::vtkLatticeGasScanReader() { this->vtkAlgorithm::SetNumberOfInputPorts(0); }

vtkLatticeGasScanReader::~vtkLatticeGasScanReader() = default;

void vtkLatticeGasScanReader::AddFileName(const char* name) {
  if (name != nullptr && *name != '\0') {
    this->FileNames.emplace_back(name);
  }
  this->Modified();
}

void vtkLatticeGasScanReader::ClearFileNames() {
  this->FileNames.clear();
  this->Modified();
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static)
int vtkLatticeGasScanReader::CanReadFile(const char* name) {
  return name != nullptr && scans::looksLikeScan(name) ? 1 : 0;
}

void vtkLatticeGasScanReader::Describe(vtkInformation* output) {
  this->Opened.reset();
  this->Scrambling.clear();
  this->Notes.clear();
  this->Opened =
      std::make_unique<scans::Scan>(lg::openScan(this->FileNames, this->GetProperties()));
  lg::announce(this->Opened->size, this->Opened->calibration.place, output);
  vtkDataObject::SetPointDataActiveScalarInfo(output, lg::vtkTypeOf(this->Opened->type), 1);
}

void vtkLatticeGasScanReader::Execute() {
  const scans::Scan& scan = *this->Opened;
  vtkInformation* output = this->GetOutputInformation(0);
  vtkImageData* image = vtkImageData::GetData(output);
  lg::ImageArrays arrays(image);
  scans::Block block = lg::addValuesOf(scan, boxAskedOf(output, scan.size), arrays.points);
  lg::setOutline({block.box, scan.calibration.place}, image);
  image->GetPointData()->SetActiveScalars("Values");
  // Ranks have unequal shares, so they agree on stopping only at the end.
  block.report = [this, shown = 0.0](double share) mutable {
    if (share >= shown + 0.01) {
      this->UpdateProgress(shown = share);
      if (this->CheckAbort()) {
        throw ReadingAborted();
      }
    }
  };
  bool isAborted = false;
  try {
    scan.read(block);
  } catch (const ReadingAborted&) {
    isAborted = true;
  }
  if (this->GetRanks().any(isAborted)) {
    this->SetAbortOutput(true);
    image->Initialize();
    return;
  }

  if (std::string found = scans::noteOnScrambling(scan, block, this->GetRanks()); !found.empty()) {
    this->Scrambling = std::move(found);
  }
  std::vector<std::string> notes = scan.notes;
  if (!this->Scrambling.empty()) {
    notes.push_back(this->Scrambling);
  }
  lg::addFactsOf(scan, notes, arrays.fields);
  this->WarnOnce(notes);
  this->Notes.clear();
  for (const std::string& note : notes) {
    this->Notes += note + "\n";
  }
}
