#include <cmath>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Stack.hpp"
#include "scans/Text.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

ValueType typeOfNrrd(const HeaderFields& fields) {
  static const std::map<std::string_view, std::string_view> spellings = {
      {"uint8", "uchar,unsigned char"},
      {"int8", "signed char"},
      {"uint16", "ushort,unsigned short,unsigned short int"},
      {"int16", "short,short int,signed short,signed short int"},
      {"uint32", "uint,unsigned int"},
      {"int32", "int,signed int"},
      {"uint64", "ulonglong,unsigned long long,unsigned long long int"},
      {"int64", "longlong,long long,long long int,signed long long,signed long long int"},
      {"float32", "float"},
      {"float64", "double"}};
  const std::string given = lowerCase(fields.text("type"));
  for (const ValueType& type : valueTypes) {
    const std::string all = joined(",", type.name, ",", type.name, "_t,", spellings.at(type.name));
    if (contains(all + ",", "," + given + ",")) {
      return type;
    }
  }
  fields.refuseValue("type", "Give a type such as uint8, uint16 or float.");
}

/// Older files write keys without their spaces.
std::string nrrdKeyOf(const std::string& written) {
  static const std::vector<std::string> keys = wordsIn(
      "dimension,type,block size,encoding,endian,content,min,max,old min,old max,data file,"
      "line skip,byte skip,number,sample units,sizes,spacings,thicknesses,axis mins,axis maxs,"
      "centers,centerings,labels,units,kinds,space,space dimension,space units,space origin,"
      "space directions,measurement frame",
      ",");
  const auto withoutSpaces = [](std::string text) {
    text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
    return text;
  };
  const auto found = std::find_if(keys.begin(), keys.end(), [&](const std::string& key) {
    return withoutSpaces(key) == withoutSpaces(lowerCase(trimmed(written)));
  });
  return found != keys.end() ? *found : "";
}

struct NrrdHeader {
  explicit NrrdHeader(const std::string& path) : file(path), lines(path), fields(path) {
    lines.next();
    // An empty line ends a header only if the data follow it.
    for (std::optional<std::string> line; !namesList(dataEntry()) && (line = lines.next()) &&
                                          !(line->empty() && dataEntry().empty());) {
      take(*line);
    }
    counts = fields.numbers("sizes", fields.whole("dimension", 0, 0));
    axisCount = counts.size();
    // An axis of one channel may come first, or one of a single time last.
    for (; counts.size() > 3 && counts.front() == 1; ++firstAxis) {
      counts.erase(counts.begin());
    }
    while (counts.size() > 3 && counts.back() == 1) {
      counts.pop_back();
    }
    for (const std::string& kind : wordsOfAxes("kinds")) {
      if (!contains(" domain space time none ??? ", " " + lowerCase(kind) + " ")) {
        fields.refuseValue("kinds", "Save one value for each voxel.");
      }
    }
  }

  void take(const std::string& line) {
    if (line.empty() || line[0] == '#' || line[0] == '\x1a' || contains(line, ":=")) {
      return;
    }
    const std::size_t sign = line.find(':');
    if (const std::string key = nrrdKeyOf(line.substr(0, sign));
        !key.empty() && sign != std::string::npos) {
      fields.setFrom(key + line.substr(sign), ':');
    } else if (notes.empty()) {
      notes.push_back(
          joined("The file ", file, " has the line \"", excerpt(line), "\", which is ",
                 "no field of NRRD and is ignored. Check the spelling of the header's fields."));
    }
  }

  [[nodiscard]] std::string dataEntry() const { return fields.text("data file"); }

  /// For a field with a word for each axis, the words of the scan's spatial axes.
  [[nodiscard]] std::vector<std::string> wordsOfAxes(const char* key) const {
    std::vector<std::string> words = wordsIn(fields.text(key));
    if (words.size() == axisCount) {
      words.erase(words.begin(), words.begin() + static_cast<std::ptrdiff_t>(firstAxis));
      words.resize(counts.size());
    }
    return words;
  }

  [[nodiscard]] std::vector<double> numbersOfAxes(const char* key) const {
    std::vector<double> numbers;
    for (const std::string& word : wordsIn(withoutComment(fields.text(key)))) {
      if (!numberIn(word) && lowerCase(word) != "nan") {
        fields.refuseValue(key, "Give numbers with decimal points, and spaces between them.");
      }
      numbers.push_back(numberIn(word).value_or(NAN));
    }
    if (!numbers.empty() && numbers.size() < axisCount) {
      fields.refuseValue(key, joined("Give a number for each of the ", axisCount, " axes."));
    }
    if (!numbers.empty()) {
      numbers.erase(numbers.begin(), numbers.begin() + static_cast<std::ptrdiff_t>(firstAxis));
      numbers.resize(counts.size());
    }
    return numbers;
  }

  std::string file;
  HeaderLines lines;
  HeaderFields fields;
  std::vector<double> counts;
  std::size_t axisCount = 0;
  std::size_t firstAxis = 0;
  std::vector<std::string> notes;
};

/// Samples lie at the centres of cells, unless they are nodes, which lie on the ends.
std::vector<double> spacingOfExtents(const NrrdHeader& header, Placement& place) {
  const std::vector<double> lows = header.numbersOfAxes("axis mins");
  const std::vector<double> highs = header.numbersOfAxes("axis maxs");
  const std::vector<std::string> centres =
      header.wordsOfAxes(header.fields.text("centers").empty() ? "centerings" : "centers");
  std::vector<double> spacing;
  for (std::size_t axis = 0; axis < std::min(lows.size(), highs.size()); ++axis) {
    const bool areNodes = axis < centres.size() && lowerCase(centres[axis]) == "node";
    spacing.push_back((highs[axis] - lows[axis]) / (header.counts[axis] - (areNodes ? 1 : 0)));
    place.origin[axis] = lows[axis] + (areNodes ? 0 : spacing[axis] / 2);
  }
  return spacing;
}

std::vector<double> spacingOfDirections(const NrrdHeader& header, Placement& place) {
  std::string vectors = lowerCase(header.fields.text("space directions"));
  for (std::size_t none = 0; (none = vectors.find("none")) != std::string::npos;) {
    vectors.erase(none, 4);
  }
  HeaderFields fields(header.file);
  fields.set("space directions", vectors);
  const std::vector<double> steps = fields.numbers("space directions");
  const std::size_t axes = header.counts.size();
  const std::size_t parts =
      header.fields.whole("space dimension", 0, static_cast<int>(steps.size() / axes));
  if (!steps.empty() && (parts < axes || parts > 3 || parts * axes != steps.size())) {
    header.fields.refuseValue("space directions",
                              "Give a vector for each axis, with decimal points.");
  }
  std::vector<double> spacing;
  for (std::size_t axis = 0; axis < axes && !steps.empty(); ++axis) {
    std::array<double, 3> step{};
    std::copy_n(&steps[axis * parts], parts, step.begin());
    spacing.push_back(std::hypot(step[0], step[1], step[2]));
    for (std::size_t world = 0; world < 3; ++world) {
      place.direction[3 * world + axis] = step[world] / spacing[axis];
    }
  }
  return spacing;
}

Calibration calibrationOfNrrd(const NrrdHeader& header) {
  Calibration found;
  std::vector<double> spacing = spacingOfDirections(header, found.place);
  spacing = spacing.empty() ? header.numbersOfAxes("spacings") : spacing;
  spacing = spacing.empty() ? spacingOfExtents(header, found.place) : spacing;
  const std::vector<double> origin = header.fields.numbers("space origin");
  std::copy_n(origin.begin(), std::min<std::size_t>(origin.size(), 3), found.place.origin.begin());

  const char* key = header.fields.text("space units").empty() ? "units" : "space units";
  const std::vector<std::string> words = wordsIn(header.fields.text(key), " \t\"");
  std::array<std::string, 3> units;
  for (std::size_t axis = 0; axis < 3 && !words.empty(); ++axis) {
    units[axis] = words[std::min(axis, words.size() - 1)];
  }
  applySpacing(header.file, spacing, units, found);
  return found;
}

std::uint64_t offsetAfterLines(const std::string& file, std::uint64_t offset, std::int64_t lines) {
  ByteCursor cursor(bytesOf(file, offset));
  for (int letter = 0; lines > 0 && (letter = cursor.next()) >= 0; ++offset) {
    lines -= letter == '\n' ? 1 : 0;
  }
  return offset;
}

Scan openNrrdData(const NrrdHeader& header, const std::string& file, Size size) {
  const HeaderFields& fields = header.fields;
  StoredArray array;
  array.file = file;
  array.size = size;
  array.type = typeOfNrrd(fields);
  array.remedy = "Check the sizes and the type in " + header.file + ", and that the data is whole.";

  const std::string encoding = lowerCase(fields.text("encoding"));
  const std::string endian = lowerCase(fields.text("endian"));
  const bool isText = encoding == "ascii" || encoding == "text" || encoding == "txt";
  if (!isText && array.type.bytes > 1 && endian != "big" && endian != "little") {
    fields.refuseValue("endian", "Give little or big.");
  }
  array.isBigEndian = endian == "big";
  const std::uint64_t offset =
      offsetAfterLines(file, header.dataEntry().empty() ? header.lines.offset() : 0,
                       fields.whole("line skip", 0, 0));
  const std::int64_t skipped = fields.whole("byte skip", -1, 0);
  if (isText || encoding == "raw") {
    array.findPlainAt(skipped < 0 ? std::max(offset, lengthOf(file, array.expectedLength()))
                                  : offset + skipped);
  } else if (encoding == "gzip" || encoding == "gz") {
    // Here the bytes are skipped after they are unpacked.
    array.findDeflatedAt(offset);
    const std::uint64_t expected = array.expectedLength();
    array.skipStart(skipped < 0 ? std::max(array.open()->skipRest(), expected) - expected
                                : skipped);
  } else {
    fields.refuseValue("encoding", "Save the data as raw, gzip or ascii.");
  }
  return isText ? scanOfText(array) : scanOf(array);
}

}  // namespace

Scan openNrrd(const std::string& file, const Request& /*request*/) {
  NrrdHeader header(file);
  const Size size = sizeFrom(file, header.counts);
  const bool isLocal = header.dataEntry().empty();
  Scan scan = openDataFiles(
      isLocal ? std::vector{file} : dataFilesOf(file, header.dataEntry(), size, header.lines), size,
      [&](const std::string& data, Size share) { return openNrrdData(header, data, share); });
  scan.calibration = calibrationOfNrrd(header);
  scan.notes = header.notes;
  scan.hasTypedSize = !isLocal;
  return scan;
}

}  // namespace latticegas::scans
