#include "vtkLatticeGasScanReader.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>

#include "data/Arrays.hpp"
#include "pipeline/Properties.hpp"
#include "scans/Open.hpp"
#include "scans/Scrambling.hpp"

namespace lg = latticegas;
namespace scans = latticegas::scans;

namespace {

enum class Endianness { Automatic, Little, Big };

struct ReadingAborted {};

std::optional<lg::Size> dimensionsFrom(const int (&counts)[3]) {
  if (counts[0] == 0 && counts[1] == 0 && counts[2] == 0) {
    return {};
  }
  if (std::min(counts[0], counts[1]) < 1 || counts[2] < 0) {
    throw lg::Error("Dimensions are ", counts[0], " x ", counts[1], " x ", counts[2],
                    ". Give the voxels along each axis, or three zeros for the file's own.");
  }
  return lg::Size{counts[0], counts[1], std::max(counts[2], 1)};
}

std::optional<std::array<double, 3>> voxelSizeFrom(const std::vector<double>& edges) {
  if (std::all_of(edges.begin(), edges.end(), [](double edge) { return edge == 0; })) {
    return {};
  }
  if (edges.size() > 3) {
    throw lg::Error("VoxelSize has ", edges.size(), " values. Give one, or one for each axis.");
  }
  for (const double edge : edges) {
    if (!(edge >= 1e-30 && edge <= 1e30)) {
      throw lg::Error("VoxelSize has ", edge, ". Give lengths in metres, or 0 for the file's own.");
    }
  }
  return {{edges[0], edges[edges.size() > 1 ? 1 : 0], edges[edges.size() > 2 ? 2 : 0]}};
}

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

void addTexts(vtkFieldData* data, const char* name, const std::vector<std::string>& texts) {
  auto* array = lg::addArray<vtkStringArray>(data, name, 0);
  for (const std::string& text : texts) {
    array->InsertNextValue(text);
  }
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

scans::Request vtkLatticeGasScanReader::MakeRequest() const {
  scans::Request request;
  request.dimensions = dimensionsFrom(this->Dimensions);
  if (const std::size_t type = lg::chosen("ValueType", this->ValueType, scans::valueTypes.size())) {
    request.type = scans::valueTypes[type - 1];
  }
  if (const Endianness order = lg::chosen("ByteOrder", this->ByteOrder, Endianness::Big);
      order != Endianness::Automatic) {
    request.isBigEndian = order == Endianness::Big;
  }
  if (this->Channel < -1) {
    throw lg::Error("Channel is ", this->Channel, ". Count from 0, or use -1 for the whole pixel.");
  }
  request.channel = this->Channel >= 0 ? std::optional(this->Channel) : std::nullopt;
  request.arrayName = this->ArrayName;
  request.voxelSize = voxelSizeFrom(this->VoxelSize);
  return request;
}

void vtkLatticeGasScanReader::Describe(vtkInformation* output) {
  this->Opened.reset();
  this->Scrambling.clear();
  this->Notes.clear();
  if (this->FileNames.empty()) {
    throw lg::Error("FileNames is empty. Give a file, a folder of slices, or a list of slices.");
  }
  this->Opened =
      std::make_unique<scans::Scan>(scans::openScan(this->FileNames, this->MakeRequest()));
  this->Opened->calibration.place.announce(this->Opened->size, output);
  vtkDataObject::SetPointDataActiveScalarInfo(output, this->Opened->type.inVtk, 1);
}

void vtkLatticeGasScanReader::Execute() {
  const scans::Scan& scan = *this->Opened;
  vtkInformation* output = this->GetOutputInformation(0);
  vtkImageData* image = vtkImageData::GetData(output);
  scans::Block block = scans::allocateValues(scan, boxAskedOf(output, scan.size), image);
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
  addTexts(image->GetFieldData(), "LengthUnit", {scan.calibration.isInMetres ? "m" : ""});
  addTexts(image->GetFieldData(), "Notes", notes);
  this->WarnOnce(notes);
  this->Notes.clear();
  for (const std::string& note : notes) {
    this->Notes += note + "\n";
  }
}
