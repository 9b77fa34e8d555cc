#include "scans/Archives.hpp"
#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/StoredArray.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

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
  dropSurplusAxes(counts);
  return sizeFrom(file, counts);
}

/// Parses the .npy header at the start of the array's bytes. It is a Python literal.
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
  array.isBoolean = contains(code.front(), "b");
  array.skipStart(start.size() + fieldLength + length);
  Scan scan = scanOf(array);
  if (std::string note = noteOnColorAxis(scan.size); !note.empty()) {
    scan.notes.push_back(std::move(note));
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
  const std::vector<std::string> members = membersOfZip(file);
  std::vector<std::string> names;
  std::vector<std::size_t> indices;
  for (std::size_t index = 0; index < members.size(); ++index) {
    if (extensionOf(members[index]) == "npy") {
      names.push_back(members[index].substr(0, members[index].size() - 4));
      indices.push_back(index);
    }
  }
  if (names.empty() && !members.empty()) {
    return openArchive(file, request);
  }
  StoredArray array;
  array.file = file;
  // Its length is left unknown, so that it is read to its end, where the checksum is tested.
  array.open = [file, index = indices[chosenArray(file, names, request)]] {
    return bytesOfMember(file, index);
  };
  return scanOfNumPy(array);
}

}  // namespace latticegas::scans
