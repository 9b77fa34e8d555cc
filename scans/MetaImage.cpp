#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Text.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

ValueType typeOfMetaImage(const Fields& fields) {
  static const std::map<std::string, std::string_view> names = {
      {"met_uchar", "uint8"},   {"met_char", "int8"},       {"met_ushort", "uint16"},
      {"met_short", "int16"},   {"met_uint", "uint32"},     {"met_int", "int32"},
      {"met_ulong", "uint32"},  {"met_long", "int32"},      {"met_ulong_long", "uint64"},
      {"met_float", "float32"}, {"met_long_long", "int64"}, {"met_double", "float64"}};
  const auto found = names.find(lowerCase(fields.text("ElementType")));
  if (found == names.end()) {
    fields.refuseValue("ElementType", "Give one such as MET_UCHAR, MET_USHORT or MET_FLOAT.");
  }
  return typeNamed(found->second).value_or(byteType);
}

/// The format has several keys for each.
Placement placeOfMetaImage(const Fields& fields, std::size_t axes) {
  Placement place;
  for (const char* key : {"ElementSize", "ElementSpacing"}) {
    const std::vector<double> spacing = fields.numbers(key, axes);
    std::copy(spacing.begin(), spacing.end(), place.spacing.begin());
  }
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

bool flagOf(const Fields& fields, const char* key, bool fallback) {
  const std::string text = lowerCase(fields.text(key));
  return text.empty() ? fallback : text == "true" || text == "1" || text == "t";
}

}  // namespace

Scan openMetaImage(const std::string& file, const Request& /*request*/) {
  HeaderLines lines(file);
  Fields fields(file);
  for (std::optional<std::string> line;
       fields.text("ElementDataFile").empty() && (line = lines.next());) {
    fields.setFrom(*line, '=');
  }
  const std::string name = fields.text("ElementDataFile");
  if (name.empty()) {
    refuse(file, "has no line ElementDataFile. Add it last, and save the header as UTF-8 with the ",
           "line ends of Unix or Windows.");
  }
  if (startsWith(name, "LIST") || (contains(name, "%") && contains(name, "d "))) {
    fields.refuseValue("ElementDataFile", "Name one file there, or open the slices themselves.");
  }
  if (fields.whole("ElementNumberOfChannels", 1, 1) != 1) {
    fields.refuseValue("ElementNumberOfChannels", "Save one channel on its own.");
  }
  const bool isLocal = lowerCase(name) == "local";
  const std::vector<double> counts = fields.numbers("DimSize", fields.whole("NDims", 0, 0));
  StoredArray array;
  array.file = isLocal ? file : pathBeside(file, name);
  array.size = sizeFrom(file, counts);
  array.type = typeOfMetaImage(fields);
  array.isBigEndian =
      flagOf(fields, "BinaryDataByteOrderMSB", flagOf(fields, "ElementByteOrderMSB", false));
  array.remedy = "Check DimSize and ElementType in " + file + ", and that the data is whole.";

  const std::int64_t skipped = fields.whole("HeaderSize", -1, 0);
  const std::uint64_t offset = skipped > 0 ? skipped : isLocal ? lines.offset() : 0;
  if (flagOf(fields, "CompressedData", false)) {
    array.findDeflatedAt(offset);
  } else {
    // -1 stands for whatever comes before the values.
    array.findPlainAt(skipped < 0 ? std::max(offset, lengthOf(array.file, array.expectedLength()))
                                  : offset);
  }
  Scan scan = flagOf(fields, "BinaryData", true) ? scanOf(array) : scanOfText(array);
  scan.calibration.place = placeOfMetaImage(fields, counts.size());
  scan.hasTypedSize = !isLocal;
  return scan;
}

}  // namespace latticegas::scans
