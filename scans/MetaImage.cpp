#include "scans/Formats.hpp"
#include "scans/Open.hpp"
#include "scans/Refusals.hpp"
#include "scans/Stack.hpp"
#include "scans/Text.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

ValueType typeOfMetaImage(const HeaderFields& fields) {
  static const std::map<std::string, std::string_view> names = {
      {"met_uchar", "uint8"},   {"met_char", "int8"},       {"met_ushort", "uint16"},
      {"met_short", "int16"},   {"met_uint", "uint32"},     {"met_int", "int32"},
      {"met_ulong", "uint32"},  {"met_long", "int32"},      {"met_ulong_long", "uint64"},
      {"met_float", "float32"}, {"met_long_long", "int64"}, {"met_double", "float64"}};
  const auto found = names.find(lowerCase(fields.text("ElementType")));
  if (found == names.end()) {
    fields.refuseValue("ElementType", "Give a type such as MET_UCHAR, MET_USHORT or MET_FLOAT.");
  }
  return typeNamed(found->second).value_or(byteType);
}

/// A flat picture may keep a spacing along z.
std::vector<double> spacingOfMetaImage(const HeaderFields& fields, std::size_t axes) {
  const char* key = fields.text("ElementSpacing").empty() ? "ElementSize" : "ElementSpacing";
  return fields.numbers(key, fields.numbers(key).size() == 3 ? 3 : axes);
}

/// MetaImage has several synonymous keys for the origin, and for the axes.
Placement placeOfMetaImage(const HeaderFields& fields, std::size_t axes) {
  Placement place;
  for (const char* key : {"Position", "Origin", "Offset"}) {
    const std::vector<double> origin = fields.numbers(key, axes);
    std::copy(origin.begin(), origin.end(), place.origin.begin());
  }
  for (const char* key : {"Orientation", "Rotation", "TransformMatrix"}) {
    const std::vector<double> matrix = fields.numbers(key, axes * axes);
    for (std::size_t entry = 0; entry < matrix.size(); ++entry) {
      place.direction[3 * (entry % axes) + entry / axes] = matrix[entry];
    }
  }
  return place;
}

bool flagOf(const HeaderFields& fields, const char* key, bool fallback) {
  const std::string text = lowerCase(fields.text(key));
  const bool isTrue = text == "true" || text == "1" || text == "t";
  if (!isTrue && !text.empty() && text != "false" && text != "0" && text != "f") {
    fields.refuseValue(key, "Give True or False.");
  }
  return text.empty() ? fallback : isTrue;
}

struct MetaHeader {
  explicit MetaHeader(const std::string& path) : file(path), lines(path), fields(path) {
    for (std::optional<std::string> line; dataEntry().empty() && (line = lines.next());) {
      take(*line);
    }
    if (dataEntry().empty()) {
      refuse(file,
             "has no line ElementDataFile. Add ElementDataFile as the last line, and save the "
             "header as UTF-8 with ",
             "the line ends of Unix or Windows.");
    }
    // People add keys at the end, and Imperial College's tools their commands.
    for (std::optional<std::string> line;
         !isLocal() && !namesList(dataEntry()) && (line = lines.next());) {
      take(*line);
    }
  }

  void take(const std::string& line) {
    if (line.empty() || line[0] == '#' || line[0] == '\x1a' || startsWith(line, "//")) {
      return;
    }
    const std::size_t sign = line.find_first_of("=:");
    // MetaImage allows any key, but one like these was probably meant to give the voxel size.
    const std::string key = lowerCase(trimmed(line.substr(0, sign)));
    const bool isMistyped =
        (startsWith(key, "element") && contains(key, "spac") && key != "elementspacing") ||
        startsWith(key, "spacing") || startsWith(key, "voxel") || startsWith(key, "unit");
    if (sign != std::string::npos && !isMistyped) {
      fields.setFrom(line, line[sign]);
    } else if (notes.empty()) {
      notes.push_back(joined("The file ", file, " has the line \"", excerpt(line),
                             "\", which is no key of MetaImage ",
                             "and is ignored. Give lengths with ElementSpacing = and DistanceUnits "
                             "=, and run a command that changes the image in its own tool."));
    }
  }

  [[nodiscard]] std::string dataEntry() const { return fields.text("ElementDataFile"); }
  [[nodiscard]] bool isLocal() const { return lowerCase(dataEntry()) == "local"; }

  std::string file;
  HeaderLines lines;
  HeaderFields fields;
  std::vector<std::string> notes;
};

Scan openTiffOfHeader(const StoredArray& array) {
  Scan scan = scanOf(openTiff(array.file, {}), {});
  if (!(scan.size == array.size)) {
    refuseAsDamaged(array.file, "gives a scan of ", spelled(scan.size), ", and not of ",
                    spelled(array.size), ". ", array.remedy);
  }
  return scan;
}

/// Imperial College's tools say only by a data file's suffix that it is compressed, text or a TIFF.
Scan openMetaData(const MetaHeader& header, const std::string& file, Size size) {
  const HeaderFields& fields = header.fields;
  StoredArray array;
  array.file = file;
  array.size = size;
  array.type = typeOfMetaImage(fields);
  array.isBigEndian =
      flagOf(fields, "BinaryDataByteOrderMSB", flagOf(fields, "ElementByteOrderMSB", false));
  array.remedy =
      "Check DimSize and ElementType in " + header.file + ", and that the data is whole.";

  const std::int64_t skipped = fields.whole("HeaderSize", -1, 0);
  const std::uint64_t offset = skipped > 0 ? skipped : header.isLocal() ? header.lines.offset() : 0;
  if (formatByName(file) == "tiff" && skipped == 0 && lengthOf(file) != array.expectedLength()) {
    return openTiffOfHeader(array);
  }
  if (flagOf(fields, "CompressedData", false) ||
      (extensionOf(file) == "gz" && startsAsGzip(file))) {
    array.findDeflatedAt(offset);
  } else {
    // A HeaderSize of -1 means that the values are at the end of the file.
    array.findPlainAt(skipped < 0 ? std::max(offset, lengthOf(file, array.expectedLength()))
                                  : offset);
  }
  const bool isTextByName = formatByName(file) == "text" && array.length != size.siteCount() &&
                            looksLikeNumbers(array.open());
  return flagOf(fields, "BinaryData", true) && !isTextByName ? scanOf(array) : scanOfText(array);
}

}  // namespace

Scan openMetaImage(const std::string& file, const Request& /*request*/) {
  MetaHeader header(file);
  const HeaderFields& fields = header.fields;
  if (fields.whole("ElementNumberOfChannels", 1, 1) != 1) {
    fields.refuseValue("ElementNumberOfChannels", "Save one channel on its own.");
  }
  const std::vector<double> counts = fields.numbers("DimSize", fields.whole("NDims", 0, 0));
  const Size size = sizeFrom(file, counts);
  Scan scan = openDataFiles(
      header.isLocal() ? std::vector{file}
                       : dataFilesOf(file, header.dataEntry(), size, header.lines),
      size, [&](const std::string& data, Size share) { return openMetaData(header, data, share); });
  if (const std::vector<double> spacing = spacingOfMetaImage(fields, counts.size());
      !spacing.empty() || !scan.calibration.isInMetres) {
    scan.calibration = {};
    scan.calibration.place = placeOfMetaImage(fields, counts.size());
    const std::string unit = fields.text("DistanceUnits");
    applySpacing(file, spacing, {unit, unit, unit}, scan.calibration);
  }
  scan.notes.insert(scan.notes.end(), header.notes.begin(), header.notes.end());
  scan.hasTypedSize = !header.isLocal();
  return scan;
}

}  // namespace latticegas::scans
