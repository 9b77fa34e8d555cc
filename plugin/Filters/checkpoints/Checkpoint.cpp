#include "checkpoints/Checkpoint.hpp"

#include <fcntl.h>
#include <unistd.h>
#include <vtkCallbackCommand.h>
#include <vtkDataArray.h>
#include <vtkDataArraySelection.h>
#include <vtkExecutive.h>
#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkXMLImageDataReader.h>

#include <cstring>
#include <filesystem>
#include <iomanip>
#include <latticegas/Error.hpp>
#include <vtksys/SystemTools.hxx>

#include "checkpoints/Stamp.hpp"
#include "checkpoints/VtiBytes.hpp"
#include "data/XmlFiles.hpp"
#include "scans/Bytes.hpp"

namespace latticegas {
namespace {

namespace fs = std::filesystem;

fs::path folderOf(const std::string& file) { return fs::absolute(file).parent_path(); }

void flushEntriesOf(const fs::path& folder) {
  if (const int handle = open(folder.c_str(), O_RDONLY); handle >= 0) {
    fsync(handle);
    close(handle);
  }
}

/// The step of the state in a file, or -1 if it holds none.
double stepIn(const std::string& file) {
  const vtkNew<vtkXMLImageDataReader> reader;
  silence(reader);
  silence(reader->GetExecutive());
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

bool mayReplace(const std::string& name, const Lineage& run) {
  std::error_code unknown;
  if (!fs::exists(name, unknown) || fs::file_size(name, unknown) == 0) {
    return true;
  }
  const std::optional<Stamp> stamp = Stamp::of(name);
  return (stamp && stamp->run == run.run) ||
         (fs::equivalent(name, run.startFile, unknown) &&
          (stamp ? static_cast<double>(stamp->step) : stepIn(name)) ==
              static_cast<double>(run.startStep));
}

/// A stamped file that is written under a temporary name, and renamed once it is whole and on the
/// disk. After a failure it ignores further bytes.
class AtomicFile {
 public:
  AtomicFile(const std::string& name, Stamp stamp)
      : name_(name),
        path_(name + ".part"),
        stamp_(stamp),
        handle_(open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)),
        length_(static_cast<off_t>(stamp.opening().size())) {
    check(handle_ >= 0);
    append(stamp.closing());
  }
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile() {
    if (handle_ >= 0) {
      close(handle_);
      unlink(path_.c_str());
    }
  }

  void append(std::string_view bytes) {
    stamp_.checksum = scans::checksumOf(bytes, stamp_.checksum);
    writeAt(length_, bytes);
#ifdef SYNC_FILE_RANGE_WRITE
    // The disk works while the next piece is summed.
    sync_file_range(handle_, length_, static_cast<off_t>(bytes.size()), SYNC_FILE_RANGE_WRITE);
#endif
    length_ += static_cast<off_t>(bytes.size());
  }

  /// Returns the first failure, as a value of errno, or 0.
  int finish() {
    writeAt(0, stamp_.opening());
    check(failure_ == 0 && fsync(handle_) == 0 && rename(path_.c_str(), name_.c_str()) == 0);
    flushEntriesOf(folderOf(name_));
    return failure_;
  }

 private:
  void check(bool succeeded) { failure_ = succeeded || failure_ != 0 ? failure_ : errno; }

  void writeAt(off_t offset, std::string_view bytes) {
    while (failure_ == 0 && !bytes.empty()) {
      const ssize_t count = pwrite(handle_, bytes.data(), bytes.size(), offset);
      check(count >= 0 || errno == EINTR);
      bytes.remove_prefix(std::max<ssize_t>(count, 0));
      offset += std::max<ssize_t>(count, 0);
    }
  }

  std::string name_;
  std::string path_;
  Stamp stamp_;
  int handle_;
  off_t length_;
  int failure_ = 0;
};

struct Place {
  std::string name;  ///< Empty if no checkpoint may be saved.
  std::string remark;
};

Place placeFor(const std::string& wanted, std::int64_t step, const Lineage& run) {
  Place place{wanted, {}};
  if (!mayReplace(wanted, run)) {
    place.name = joined(fs::path(wanted).replace_extension().string(), "-", std::hex,
                        std::setfill('0'), std::setw(8), run.run, ".vti");
    place.remark = joined("The file ", wanted, " is no checkpoint of this run, and is kept. ");
    if (!mayReplace(place.name, run)) {
      return {{}, place.remark + "No checkpoint is saved. Choose another CheckpointFile."};
    }
    place.remark += joined("The checkpoint is ", place.name,
                           " instead. To use the name in CheckpointFile, remove ", wanted, ".");
  }
  if (const std::optional<Stamp> held = Stamp::of(place.name); held && held->step > step) {
    return {{},
            joined("No checkpoint is saved, because ", place.name, " holds the later step ",
                   held->step, ". Remove the later checkpoint, or choose another CheckpointFile.")};
  }
  return place;
}

}  // namespace

std::uint32_t Lineage::runFrom(vtkImageData* start, const Ranks& ranks) {
  std::uint32_t checksum = 0;
  streamVti(ranks, start,
            [&](std::string_view bytes) { checksum = scans::checksumOf(bytes, checksum); });
  return checksum;
}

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
                ". Make the folder, or choose another CheckpointFile.");
  }
}

std::optional<std::int64_t> Checkpoints::nextAfter(std::int64_t step, std::int64_t last) const {
  const std::int64_t next = interval > 0 ? (step / interval + 1) * interval : last + 1;
  return next <= last ? std::optional(next) : std::nullopt;
}

std::string Checkpoints::save(vtkImageData* state, std::int64_t step, const Lineage& run) const {
  std::string name = file;
  const std::string digits = std::to_string(step);
  // Zeros keep the files in order in any listing.
  vtksys::SystemTools::ReplaceString(
      name, "{step}", std::string(9 - std::min<std::size_t>(digits.size(), 9), '0') + digits);
  const Place place = ranks.rank() == 0 ? placeFor(name, step, run) : Place{};
  if (!ranks.any(!place.name.empty())) {
    return place.remark;
  }
  std::optional<AtomicFile> output;
  if (ranks.rank() == 0) {
    output.emplace(place.name, Stamp{0, run.run, step});
  }
  streamVti(ranks, state, [&](std::string_view bytes) { output->append(bytes); });
  if (const int failure = output ? output->finish() : 0; failure != 0) {
    return joined("The checkpoint ", place.name, " could not be saved at step ", step, ": ",
                  std::strerror(failure),
                  ". The last good one is untouched, and the run goes on. Free some space.");
  }
  return place.remark;
}

}  // namespace latticegas
