#include <minizip/unzip.h>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/StoredArray.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

using Archive = std::unique_ptr<void, decltype(&unzClose)>;

Archive openArchive(const std::string& file) {
  Archive archive(unzOpen64(file.c_str()), unzClose);
  if (!archive) {
    refuseAsCutShort(file, "it lacks the list of contents that ends a zip archive");
  }
  return archive;
}

struct Member {
  std::string name;
  unz64_file_pos position;
};

std::vector<Member> arraysIn(const std::string& file) {
  const Archive archive = openArchive(file);
  std::vector<Member> members;
  for (int status = unzGoToFirstFile(archive.get()); status != UNZ_END_OF_LIST_OF_FILE;
       status = unzGoToNextFile(archive.get())) {
    Member member{};
    std::array<char, 1024> name{};
    if (status != UNZ_OK || unzGetFilePos64(archive.get(), &member.position) != UNZ_OK ||
        unzGetCurrentFileInfo64(archive.get(), nullptr, name.data(), name.size() - 1, nullptr, 0,
                                nullptr, 0) != UNZ_OK) {
      refuseAsCutShort(file, "its list of contents cannot be read");
    }
    member.name = name.data();
    if (extensionOf(member.name) == "npy") {
      member.name.resize(member.name.size() - 4);
      members.push_back(member);
    }
  }
  return members;
}

class MemberBytes final : public Bytes {
 public:
  MemberBytes(const std::string& file, const Member& member)
      : file_(file), archive_(openArchive(file)) {
    if (unzGoToFilePos64(archive_.get(), &member.position) != UNZ_OK ||
        unzOpenCurrentFile(archive_.get()) != UNZ_OK) {
      refuse(file, "holds an array that cannot be unpacked. Save it with numpy.savez_compressed.");
    }
  }

  std::size_t read(char* target, std::size_t count) override {
    const int got = isClosed_ ? 0 : unzReadCurrentFile(archive_.get(), target, count);
    if (!isClosed_ && static_cast<std::size_t>(got) != count) {
      isClosed_ = true;
      if (got < 0 || unzCloseCurrentFile(archive_.get()) != UNZ_OK) {
        refuseAsCutShort(file_, "its array does not unpack to what was packed");
      }
    }
    return got;
  }

 private:
  std::string file_;
  Archive archive_;
  bool isClosed_ = false;
};

ValueType typeOfNumPy(const std::string& file, const std::string& code) {
  const bool isPlain = code.size() == 3 && contains("<>|", code.substr(0, 1));
  const std::optional<ValueType> type =
      isPlain ? typeOf(code[1] == 'b' ? 'u' : code[1], code[2] - '0') : std::nullopt;
  if (!type) {
    refuse(file, "holds ",
           code == "|O" ? "pickled objects, which are never loaded"
                        : "values of the type " + excerpt(code),
           ". Save an array of bool, integers, float32 or float64.");
  }
  return *type;
}

Size sizeOfNumPy(const std::string& file, const std::string& shape) {
  std::vector<double> counts;
  for (const std::string& word : wordsIn(shape, "(, L")) {
    counts.insert(counts.begin(), numberIn(word).value_or(0));
  }
  // Segmenting by a network leaves an axis of one batch, or of one channel.
  while (counts.size() > 3 && (counts.back() == 1 || counts.front() == 1)) {
    counts.erase(counts.back() == 1 ? counts.end() - 1 : counts.begin());
  }
  return sizeFrom(file, counts);
}

/// From an array whose bytes start with the header, which is a literal of Python.
Scan scanOfNumPy(StoredArray array) {
  const std::unique_ptr<Bytes> bytes = array.open();
  const std::string start = bytes->readText(8);
  const int fieldLength = numberAt(start, 6, 1, false) == 1 ? 2 : 4;
  const std::size_t length = numberAt(bytes->readText(fieldLength), 0, fieldLength, false);
  std::string header = bytes->readText(std::min<std::size_t>(length, 1U << 16));
  std::replace(header.begin(), header.end(), '"', '\'');
  if (!startsWith(start, "\x93NUMPY") || header.size() != length || !contains(header, "'shape':")) {
    refuseAsCutShort(array.file, "it lacks the header of a NumPy array");
  }
  const std::vector<std::string> code = wordsIn(textAfter(header, "'descr':", ",}"), "'");
  array.type = typeOfNumPy(array.file, code.empty() ? "" : code.front());
  array.isBigEndian = startsWith(code.front(), ">");
  array.runsZFastest = textAfter(header, "'fortran_order':", ",}") == "True";
  array.size = sizeOfNumPy(array.file, textAfter(header, "'shape':", ")"));
  const std::uint64_t offset = start.size() + fieldLength + length;
  if (array.length) {
    *array.length -= offset;
  }
  array.open = [open = array.open, offset] {
    std::unique_ptr<Bytes> values = open();
    values->skip(offset);
    return values;
  };
  Scan scan = scanOf(array);
  const Size size = scan.size;
  if ((size.columns == 3 || size.columns == 4) && std::min(size.rows, size.slices) >= 64) {
    scan.notes.push_back(joined("The file ", array.file, " is taken as a volume of ", spelled(size),
                                ". If its last index is colour, save one channel on its own."));
  }
  return scan;
}

}  // namespace

Scan openNpy(const std::string& file, const Request& /*request*/) {
  StoredArray array;
  array.file = file;
  array.findPlainAt(0);
  return scanOfNumPy(array);
}

Scan openNpz(const std::string& file, const Request& request) {
  const std::vector<Member> members = arraysIn(file);
  std::vector<std::string> names;
  names.reserve(members.size());
  for (const Member& member : members) {
    names.push_back(member.name);
  }
  StoredArray array;
  array.file = file;
  // Its length is left unknown, so that it is read to its end, where the checksum is tested.
  array.open = [file, member = members[chosenArray(file, names, request)]] {
    return std::make_unique<MemberBytes>(file, member);
  };
  return scanOfNumPy(array);
}

}  // namespace latticegas::scans
