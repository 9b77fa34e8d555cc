#include <cmath>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Text.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

ValueType typeOfNrrd(const Fields& fields) {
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
  fields.refuseValue("type", "Give one such as uint8, uint16 or float.");
}

Placement placeOfNrrd(const Fields& fields, std::size_t axes) {
  Placement place;
  const std::vector<std::string> spacings = wordsIn(fields.text("spacings"));
  for (std::size_t axis = 0; axis < std::min(axes, spacings.size()); ++axis) {
    place.spacing[axis] = numberIn(spacings[axis]).value_or(NAN);
  }
  const std::vector<double> steps = fields.numbers("space directions");
  const std::size_t parts = steps.size() / axes;
  if (!steps.empty() && (parts < axes || parts > 3 || parts * axes != steps.size())) {
    fields.refuseValue("space directions", "Give a vector for each axis.");
  }
  for (std::size_t axis = 0; axis < axes && !steps.empty(); ++axis) {
    std::array<double, 3> step{};
    std::copy_n(&steps[axis * parts], parts, step.begin());
    place.spacing[axis] = std::hypot(step[0], step[1], step[2]);
    for (std::size_t world = 0; world < 3; ++world) {
      place.direction[3 * world + axis] = step[world] / place.spacing[axis];
    }
  }
  const std::vector<double> origin = fields.numbers("space origin");
  std::copy_n(origin.begin(), std::min<std::size_t>(origin.size(), 3), place.origin.begin());
  return place;
}

std::array<std::string, 3> unitsOfNrrd(const Fields& fields) {
  const char* key = fields.text("space units").empty() ? "units" : "space units";
  const std::vector<std::string> words = wordsIn(fields.text(key), " \t\"");
  std::array<std::string, 3> units;
  for (std::size_t axis = 0; axis < 3 && !words.empty(); ++axis) {
    units[axis] = words[std::min(axis, words.size() - 1)];
  }
  return units;
}

/// Older files write keys without their spaces.
Fields fieldsOfNrrd(const std::string& file, HeaderLines& lines) {
  Fields fields(file);
  for (std::optional<std::string> line; (line = lines.next()) && !line->empty();) {
    if (!contains(*line, ":=")) {
      fields.setFrom(*line, ':');
    }
  }
  for (const char* key : {"data file", "byte skip", "line skip"}) {
    if (fields.text(key).empty()) {
      fields.set(key, fields.text(std::string(key).erase(4, 1)));
    }
  }
  for (const std::string& kind : wordsIn(fields.text("kinds"))) {
    if (!contains(" domain space time none ??? ", " " + kind + " ")) {
      fields.refuseValue("kinds", "Save one value for each voxel.");
    }
  }
  return fields;
}

std::uint64_t offsetAfterLines(const std::string& file, std::uint64_t offset, std::int64_t lines) {
  ByteCursor cursor(bytesOf(file, offset));
  for (int letter = 0; lines > 0 && (letter = cursor.next()) >= 0; ++offset) {
    lines -= letter == '\n' ? 1 : 0;
  }
  return offset;
}

}  // namespace

Scan openNrrd(const std::string& file, const Request& /*request*/) {
  HeaderLines lines(file);
  const Fields fields = fieldsOfNrrd(file, lines);
  const std::string name = fields.text("data file");
  if (startsWith(name, "LIST") || (contains(name, "%") && contains(name, "d "))) {
    fields.refuseValue("data file", "Name one file there, or open the slices themselves.");
  }
  const std::vector<double> counts = fields.numbers("sizes", fields.whole("dimension", 0, 0));
  StoredArray array;
  array.file = name.empty() ? file : pathBeside(file, name);
  array.size = sizeFrom(file, counts);
  array.type = typeOfNrrd(fields);
  array.remedy = "Check the sizes and the type in " + file + ", and that the data is whole.";

  const std::string encoding = lowerCase(fields.text("encoding"));
  const std::string endian = lowerCase(fields.text("endian"));
  const bool isText = encoding == "ascii" || encoding == "text" || encoding == "txt";
  if (!isText && array.type.bytes > 1 && endian != "big" && endian != "little") {
    fields.refuseValue("endian", "Give little or big.");
  }
  array.isBigEndian = endian == "big";
  const std::uint64_t offset = offsetAfterLines(array.file, name.empty() ? lines.offset() : 0,
                                                fields.whole("line skip", 0, 0));
  const std::int64_t skipped = fields.whole("byte skip", -1, 0);
  if (isText || encoding == "raw") {
    array.findPlainAt(skipped < 0 ? std::max(offset, lengthOf(array.file, array.expectedLength()))
                                  : offset + skipped);
  } else if (encoding != "gzip" && encoding != "gz") {
    fields.refuseValue("encoding", "Save it as raw, gzip or ascii.");
  } else if (skipped != 0) {
    fields.refuseValue("byte skip", "Unpack the data, or save it again without one.");
  } else {
    array.findDeflatedAt(offset);
  }
  Scan scan = isText ? scanOfText(array) : scanOf(array);
  scan.calibration.place = placeOfNrrd(fields, counts.size());
  applyUnits(file, unitsOfNrrd(fields), scan.calibration);
  scan.hasTypedSize = !name.empty();
  return scan;
}

}  // namespace latticegas::scans
