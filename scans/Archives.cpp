#include "scans/Archives.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <clocale>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <set>

#include "scans/Formats.hpp"
#include "scans/Open.hpp"
#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

namespace fs = std::filesystem;

/// Goes through the plain files of an archive, and gives the bytes of the present one.
class ArchiveBytes final : public Bytes {
 public:
  ArchiveBytes(const std::string& file, bool isZip)
      : file_(file), archive_(archive_read_new(), archive_read_free) {
    // Only the list of contents at the end of a zip archive shows that none are missing.
    archive_read_support_format_zip_seekable(archive_.get());
    if (!isZip) {
      archive_read_support_format_tar(archive_.get());
      archive_read_support_format_7zip(archive_.get());
      archive_read_support_format_raw(archive_.get());
      archive_read_support_filter_gzip(archive_.get());
      archive_read_support_filter_bzip2(archive_.get());
      archive_read_support_filter_xz(archive_.get());
      archive_read_support_filter_zstd(archive_.get());
    }
    if (archive_read_open_filename(archive_.get(), file.c_str(), std::size_t{1} << 16) !=
        ARCHIVE_OK) {
      fail();
    }
  }

  /// Returns whether there is a next file.
  bool goToNextFile() {
    // libarchive drops a name that the locale cannot spell.
    static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    const locale_t before = uselocale(unicode);
    int status = ARCHIVE_OK;
    do {
      status = archive_read_next_header(archive_.get(), &entry_);
    } while (status == ARCHIVE_OK && archive_entry_filetype(entry_) != AE_IFREG &&
             archive_entry_hardlink(entry_) == nullptr);
    const char* name = status == ARCHIVE_OK ? archive_entry_pathname(entry_) : nullptr;
    uselocale(before);
    if (status != ARCHIVE_EOF && name == nullptr) {
      fail();
    }
    if (status == ARCHIVE_EOF && isTarWithoutEnd()) {
      refuseAsCutShort(file_, "it lacks the empty block that ends a tar archive");
    }
    name_ = name != nullptr ? name : "";
    return name != nullptr;
  }

  /// The name of the present file. A single compressed file has the archive's name without the last
  /// suffix.
  [[nodiscard]] std::string name() const {
    return archive_format(archive_.get()) == ARCHIVE_FORMAT_RAW ? fs::path(file_).stem().string()
                                                                : name_;
  }
  /// The earlier file to which this one is a hard link, or null. tar stores equal files that way.
  [[nodiscard]] const char* original() const { return archive_entry_hardlink(entry_); }
  [[nodiscard]] double statedLength() const {
    return static_cast<double>(archive_entry_size(entry_));
  }

  std::size_t read(char* target, std::size_t count) override {
    std::size_t done = 0;
    for (la_ssize_t got = 1; done < count && got > 0; done += got) {
      if (got = archive_read_data(archive_.get(), target + done, count - done); got < 0) {
        fail();
      }
    }
    return done;
  }

 private:
  /// libarchive accepts a tar that stops between two files, and its last slices would be missed.
  [[nodiscard]] bool isTarWithoutEnd() const {
    return (archive_format(archive_.get()) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR &&
           archive_filter_bytes(archive_.get(), 0) == archive_read_header_position(archive_.get());
  }

  [[noreturn]] void fail() const {
    const char* text = archive_error_string(archive_.get());
    if (text != nullptr && (contains(text, "ncrypted") || contains(text, "assphrase"))) {
      refuse(file_, "is an archive with a password. Unpack the archive first.");
    }
    refuseAsCutShort(file_,
                     joined("libarchive says \"", excerpt(text != nullptr ? text : ""), "\""));
  }

  std::string file_;
  std::unique_ptr<archive, int (*)(archive*)> archive_;
  archive_entry* entry_ = nullptr;
  std::string name_;
};

/// The files of an archive, in a temporary folder that is removed with this object.
class UnpackedArchive {
 public:
  explicit UnpackedArchive(const std::string& file) : file_(file) {
    std::error_code ignored;
    std::string folder = fs::temp_directory_path(ignored) / "latticegas-XXXXXX";
    if (mkdtemp(folder.data()) == nullptr) {
      refuseForRoom();
    }
    folder_.reset(new std::string(folder));  // NOLINT(modernize-make-unique): it has a deleter.
    ArchiveBytes members(file, startsWith(bytesOf(file)->readText(2), "PK"));
    while (members.goToNextFile()) {
      unpack(members);
    }
  }

  /// The one folder that holds scans.
  [[nodiscard]] std::string folderOfScan() const {
    if (foldersOfScans_.size() != 1) {
      refuse(file_, "is an archive that holds ",
             foldersOfScans_.empty() ? "no scan" : "scans in several folders", ": ", listed(names_),
             ". Unpack the archive, and open the file or the folder of one scan.");
    }
    return *foldersOfScans_.begin();
  }

  /// Replaces the temporary folder in a message by the name of the archive.
  [[nodiscard]] std::string withOwnName(std::string text) const {
    for (std::size_t at = 0; (at = text.find(*folder_, at)) != std::string::npos;
         at += file_.size()) {
      text.replace(at, folder_->size(), file_);
    }
    return text;
  }

  template <typename Job>
  auto translatingErrors(const Job& job) const {
    try {
      return job();
    } catch (const Error& error) {
      throw Error("", withOwnName(error.what()));
    }
  }

 private:
  [[noreturn]] void refuseForRoom() const {
    refuse(
        file_,
        "is an archive for which the temporary folder has no room. Unpack the archive yourself, ",
        "or name another folder in TMPDIR.");
  }

  /// No name may lead out of the folder.
  static fs::path pathInside(std::string name) {
    std::replace(name.begin(), name.end(), '\\', '/');
    return (fs::path("/") / name).lexically_normal().relative_path();
  }

  void unpack(ArchiveBytes& member) {
    const std::string name = member.name();
    const fs::path inside = pathInside(name);
    const fs::path path = *folder_ / inside;
    if (!inside.has_filename() || contains("/" + inside.string(), "/.")) {
      return;
    }
    names_.push_back(inside);
    if (const std::string format = formatByName(path); !format.empty() && format != "archive") {
      // A text file beside a scan of another format is taken as its description.
      const bool isText = format == "text";
      if (!isText && std::exchange(hasOnlyText_, false)) {
        foldersOfScans_.clear();
      }
      if (!isText || hasOnlyText_) {
        foldersOfScans_.insert(path.parent_path());
      }
    }
    std::error_code failure;
    fs::create_directories(path.parent_path(), failure);
    if (member.statedLength() > static_cast<double>(fs::space(*folder_, failure).available)) {
      refuseForRoom();
    }
    if (member.original() != nullptr) {
      if (!fs::copy_file(*folder_ / pathInside(member.original()), path, failure)) {
        refuseAsCutShort(file_, "it lacks the file that " + excerpt(name) + " is a link to");
      }
      return;
    }
    std::ofstream copy(path, std::ios::binary);
    if (!copy) {
      refuse(file_, "holds a file \"", excerpt(name),
             "\" that cannot be made. Unpack the archive yourself.");
    }
    for (std::string piece; copy && !(piece = member.readText(std::size_t{1} << 16)).empty();) {
      copy << piece;
    }
    if (!copy.flush()) {
      refuseForRoom();
    }
  }

  struct Remover {
    void operator()(const std::string* folder) const {
      std::error_code ignored;
      fs::remove_all(*folder, ignored);
      delete folder;
    }
  };

  std::string file_;
  std::unique_ptr<const std::string, Remover> folder_;
  std::vector<std::string> names_;
  std::set<std::string> foldersOfScans_;
  bool hasOnlyText_ = true;
};

}  // namespace

std::vector<std::string> membersOfZip(const std::string& file) {
  std::vector<std::string> names;
  for (ArchiveBytes members(file, true); members.goToNextFile();) {
    names.push_back(members.name());
  }
  return names;
}

std::unique_ptr<Bytes> bytesOfMember(const std::string& file, std::size_t index) {
  auto members = std::make_unique<ArchiveBytes>(file, true);
  for (std::size_t passed = 0; passed <= index; ++passed) {
    if (!members->goToNextFile()) {
      refuseAsCutShort(file, "it has changed since it was opened");
    }
  }
  return members;
}

Scan openArchive(const std::string& file, const Request& request) {
  if (request.isWithinArchive) {
    refuse(file, "is an archive within an archive. Unpack the outer archive first.");
  }
  Request within = request;
  within.isWithinArchive = true;
  const auto unpacked = std::make_shared<const UnpackedArchive>(file);
  Scan scan =
      unpacked->translatingErrors([&] { return openAsStored({unpacked->folderOfScan()}, within); });
  scan.file = unpacked->withOwnName(scan.file);
  for (std::vector<std::string>* texts : {&scan.notes, &scan.calibration.warnings}) {
    for (std::string& text : *texts) {
      text = unpacked->withOwnName(text);
    }
  }
  scan.read = [unpacked, read = scan.read](const Block& block) {
    unpacked->translatingErrors([&] { read(block); });
  };
  return scan;
}

}  // namespace latticegas::scans
