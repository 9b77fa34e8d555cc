#include <filesystem>
#include <regex>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Text.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// The dimensions in a file's name: the last group such as 100x100x10, or failing that 100x100. A
/// group with a unit of length is a voxel size, and is skipped.
std::vector<double> countsInName(const std::string& name) {
  static const std::regex pattern(
      "(\\d+[.,])?(\\d+)(?:x|\u00d7)(\\d+)(?:(?:x|\u00d7)(\\d+))?(_?(?:um|mm|nm|\u00b5m|micron))?");
  std::vector<double> best;
  for (std::sregex_iterator found(name.begin(), name.end(), pattern), end; found != end; ++found) {
    std::vector<double> counts;
    for (int part = 2; part <= 4 && (*found)[part].matched; ++part) {
      counts.push_back(numberIn(found->str(part)).value_or(0));
    }
    if (!(*found)[5].matched && counts.size() >= best.size()) {
      best = counts;
    }
  }
  return best;
}

std::optional<ValueType> typeInName(const std::string& name) {
  static const std::regex exact(
      "(?:^|[^a-z])(u|i|f)(?:int|nt|loat)?(8|16|32|64)(?:[bl]e)?(?![0-9a-z])");
  static const std::regex bits("(?:^|[^0-9])(8|16)[-_]?bit");
  std::smatch found;
  if (std::regex_search(name, found, exact)) {
    return typeOf(found.str(1).front(), std::stoul(found.str(2)) / 8);
  }
  if (std::regex_search(name, found, bits)) {
    const bool isSigned = contains(name, "signed") && !contains(name, "unsigned");
    return typeOf(isSigned ? 'i' : 'u', std::stoul(found.str(1)) / 8);
  }
  return {};
}

bool isBigEndianByName(const std::string& name) {
  static const std::regex pattern("big[-_]?endian|(16|32|64)[-_]?be(?![a-z])");
  return std::regex_search(name, pattern);
}

Size sizeOfRaw(const StoredArray& array, const std::string& name, const Request& request) {
  if (request.dimensions) {
    return *request.dimensions;
  }
  const std::vector<double> counts = countsInName(name);
  if (counts.empty()) {
    refuse(array.file,
           "has no header that the scan reader knows. If the file is bare numbers, give its "
           "Dimensions, or put the dimensions in its name, as in rock_100x100x10.raw.");
  }
  return sizeFrom(array.file, counts);
}

bool holdsText(const StoredArray& array) {
  if (const std::string ending = extensionOf(array.file); ending == "txt" || ending == "csv") {
    return true;
  }
  // Text takes two bytes a value or more, so one byte a value settles it.
  if (array.length == array.size.siteCount()) {
    return false;
  }
  // If the file is text with a title, the error should name the title, and not a count of bytes.
  const std::string start = array.open()->readText(4096);
  const bool isMisfitText =
      array.length.value_or(array.expectedLength()) != array.expectedLength() &&
      contains(start, "\n") && std::all_of(start.begin(), start.end(), [](unsigned char letter) {
        return (letter >= ' ' && letter <= '~') || (letter >= '\t' && letter <= '\r');
      });
  return isMisfitText || looksLikeNumbers(array.open());
}

}  // namespace

Scan openRaw(const std::string& file, const Request& request) {
  const std::string name = lowerCase(std::filesystem::path(file).filename().string());
  const std::optional<ValueType> type = request.type ? request.type : typeInName(name);
  StoredArray array;
  array.file = file;
  array.size = sizeOfRaw(array, name, request);
  array.type = type.value_or(byteType);
  array.isBoolean = request.isBoolean;
  array.isBigEndian = request.isBigEndian.value_or(isBigEndianByName(name));
  const bool fitsAsItIs = lengthOf(file) == array.expectedLength() && extensionOf(file) != "gz";
  if (startsAsGzip(file) && !fitsAsItIs) {
    array.findDeflatedAt(0);
  } else {
    array.findPlainAt(0);
  }
  const bool isText = holdsText(array);
  array.remedy = joined("Check the Dimensions",
                        isText ? ""
                        : type ? " and the ValueType"
                               : ", give the ValueType (dtype)",
                        ", and see that the file is whole and has no header.");
  Scan scan = isText ? scanOfText(array) : scanOf(array);
  scan.hasTypedSize = true;
  if (isText) {
    noteOnTransposedLines(array, scan.notes);
  }
  return scan;
}

}  // namespace latticegas::scans
