#include "data/Checkpoint.hpp"

#include <fcntl.h>
#include <unistd.h>
#include <vtkCallbackCommand.h>
#include <vtkDataArray.h>
#include <vtkDataArraySelection.h>
#include <vtkErrorCode.h>
#include <vtkExecutive.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkXMLImageDataReader.h>
#include <vtkXMLImageDataWriter.h>

#include <cstring>
#include <filesystem>
#include <latticegas/Error.hpp>
#include <vtksys/SystemTools.hxx>

#include "data/XmlFiles.hpp"
#include "parallel/SlabStream.hpp"

namespace latticegas {
namespace {

namespace fs = std::filesystem;

void silenceWithExecutive(vtkAlgorithm* algorithm) {
  silence(algorithm);
  silence(algorithm->GetExecutive());
}

fs::path folderOf(const std::string& file) { return fs::absolute(file).parent_path(); }

/// Waits until a file, or the entries of a folder, are on the disk.
bool flush(const fs::path& path) {
  const int handle = open(path.c_str(), O_RDONLY);
  const bool isFlushed = handle >= 0 && fsync(handle) == 0;
  return handle >= 0 && close(handle) == 0 && isFlushed;
}

/// -1 if there is no such state.
double stepIn(const std::string& file) {
  const vtkNew<vtkXMLImageDataReader> reader;
  silenceWithExecutive(reader);
  reader->SetParserErrorObserver(vtkNew<vtkCallbackCommand>());
  if (!vtksys::SystemTools::FileExists(file, true) || isTruncated(file) ||
      reader->CanReadFile(file.c_str()) == 0) {
    return -1;
  }
  reader->SetFileName(file.c_str());
  reader->UpdateInformation();
  reader->GetPointDataArraySelection()->DisableAllArrays();
  reader->Update();
  vtkDataArray* step = reader->GetOutput()->GetFieldData()->GetArray("Step");
  return step != nullptr && step->GetNumberOfTuples() > 0 ? step->GetComponent(0, 0) : -1;
}

bool write(vtkAlgorithm* slabs, int count, const std::string& file) {
  const vtkNew<vtkXMLImageDataWriter> writer;
  silenceWithExecutive(writer);
  writer->SetInputConnection(slabs->GetOutputPort());
  writer->SetNumberOfPieces(count);
  writer->SetFileName(file.c_str());
  writer->SetCompressorTypeToLZ4();
  writer->SetHeaderTypeToUInt64();
  writer->SetDataMode(readsAppendedData() ? vtkXMLWriter::Appended : vtkXMLWriter::Binary);
  writer->EncodeAppendedDataOff();
  return writer->Write() != 0 && writer->GetErrorCode() == vtkErrorCode::NoError &&
         !isTruncated(file) && flush(file);
}

std::string replace(const std::string& name, vtkAlgorithm* slabs, int count, std::int64_t step) {
  const double held = stepIn(name);
  if (held > static_cast<double>(step) || (held < 0 && hasUnreadableData(name))) {
    return joined("No checkpoint is saved, because ", name, " holds ",
                  held < 0 ? "a step that cannot be read here" : joined("the later step ", held),
                  ". Remove it, or choose another CheckpointFile.");
  }
  const std::string draft = name + ".part";
  errno = 0;
  if (!write(slabs, count, draft) || std::rename(draft.c_str(), name.c_str()) != 0) {
    const std::string reason = std::strerror(errno != 0 ? errno : EIO);
    std::remove(draft.c_str());
    return joined("The checkpoint ", name, " could not be saved at step ", step, ": ", reason,
                  ". The last good one is untouched, and the run goes on. Free some space.");
  }
  flush(folderOf(name));
  return {};
}

}  // namespace

void Checkpoints::validate() const {
  if (interval < 0) {
    throw Error("CheckpointInterval is ", interval, ". Use a number of steps, or 0 for none.");
  }
  if (interval == 0) {
    return;
  }
  if (fs::path(file).extension() != ".vti") {
    throw Error("CheckpointFile is \"", file, "\". Give a name that ends in .vti, or set ",
                "CheckpointInterval to 0.");
  }
  if (ranks.rank() == 0 && access((folderOf(file) / ".").c_str(), W_OK) != 0) {
    throw Error("CheckpointFile is ", file,
                ", and its folder cannot be written: ", std::strerror(errno),
                ". Make the folder, or choose another.");
  }
}

std::optional<std::int64_t> Checkpoints::nextAfter(std::int64_t step, std::int64_t last) const {
  const std::int64_t next = interval > 0 ? (step / interval + 1) * interval : last + 1;
  return next <= last ? std::optional(next) : std::nullopt;
}

std::string Checkpoints::save(vtkImageData* state, std::int64_t step) const {
  std::string name = file;
  const std::string digits = std::to_string(step);
  // Zeros keep the files in order in any listing.
  vtksys::SystemTools::ReplaceString(
      name, "{step}", std::string(9 - std::min<std::size_t>(digits.size(), 9), '0') + digits);
  std::string failure;
  streamSlabs(ranks, state,
              [&](vtkAlgorithm* slabs) { failure = replace(name, slabs, ranks.count(), step); });
  return failure;
}

}  // namespace latticegas
