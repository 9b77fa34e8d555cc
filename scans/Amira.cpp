#include <utility>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Text.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// Decodes the run-length encoding HxByteRLE: a count and the byte to repeat, or 128 plus the count
/// of literal bytes that follow.
class RunLengthBytes final : public Bytes {
 public:
  RunLengthBytes(std::unique_ptr<Bytes> source, std::uint64_t length)
      : cursor_(std::move(source)), left_(length) {}

  std::size_t read(char* target, std::size_t count) override {
    std::size_t done = 0;
    for (; done < count && (run_ > 0 || startRun()); ++done, --run_) {
      value_ = isLiteral_ ? take() : value_;
      if (value_ < 0) {
        break;
      }
      target[done] = static_cast<char>(value_);
    }
    return done;
  }

 private:
  int take() {
    if (left_ == 0) {
      return -1;
    }
    --left_;
    return cursor_.next();
  }

  bool startRun() {
    const int control = std::max(take(), 0);
    run_ = control % 128;
    isLiteral_ = control >= 128;
    value_ = isLiteral_ ? 0 : take();
    return run_ > 0;
  }

  ByteCursor cursor_;
  std::uint64_t left_;
  int run_ = 0;
  int value_ = 0;
  bool isLiteral_ = false;
};

/// A data section, declared by a line such as: Lattice { byte Labels } @1(HxByteRLE,948)
struct AmiraSection {
  std::string name;
  std::string marker;
  std::string encoding;
  ValueType type;
  std::uint64_t length;  ///< The number of its bytes, if the file is binary.
};

AmiraSection sectionOf(const std::string& file, const std::string& line, Size size) {
  static const std::map<std::string, std::string_view> types = {
      {"byte", "uint8"}, {"sbyte", "int8"},  {"ushort", "uint16"}, {"short", "int16"},
      {"int", "int32"},  {"uint", "uint32"}, {"float", "float32"}, {"double", "float64"}};
  const std::vector<std::string> inside = wordsIn(textAfter(line, "{", "}"));
  const std::vector<std::string> after = wordsIn(textAfter(line, "@", "\n"), " \t(),");
  const bool isEncoded = after.size() == 3;
  const double length = isEncoded ? numberIn(after[2]).value_or(-1) : 0;
  if (inside.size() != 2 || types.count(inside[0]) == 0 || (after.size() != 1 && !isEncoded) ||
      length < 0 || length > 0x1p53 ||
      (isEncoded && after[1] != "HxByteRLE" && after[1] != "HxZip")) {
    refuse(file, "declares \"", excerpt(line), "\". Save one number for each voxel: plain, as ",
           "HxByteRLE or as HxZip.");
  }
  const ValueType type = typeNamed(types.at(inside[0])).value_or(byteType);
  return {inside[1], "@" + after[0], isEncoded ? after[1] : "", type,
          isEncoded ? static_cast<std::uint64_t>(length) : size.siteCount() * type.bytes};
}

/// Takes the keys that describe the scan itself from the nested blocks of its parameters. Other
/// blocks may have the same keys, in a record of how the file was made.
class AmiraParameters {
 public:
  void read(const std::string& line, HeaderFields& fields) {
    bool isQuoted = false;
    for (std::size_t at = 0; at < line.size() && (isQuoted || line[at] != '#'); ++at) {
      const char letter = line[at];
      isQuoted = isQuoted != (letter == '"');
      // A comma before a digit is a decimal comma, which is refused later.
      const bool isComma = letter == ',' && (line[at + 1] < '0' || line[at + 1] > '9');
      if (isQuoted || (letter != '{' && letter != '}' && !isComma)) {
        statement_ += letter;
      } else if (letter == '{') {
        blocks_.push_back(trimmed(std::exchange(statement_, {})));
      } else {
        endStatement(fields);
        blocks_.resize(blocks_.size() - (letter == '}' && !blocks_.empty() ? 1 : 0));
      }
    }
    endStatement(fields);
  }

 private:
  void endStatement(HeaderFields& fields) {
    const std::string text = trimmed(std::exchange(statement_, {}));
    const bool isOwn = blocks_.size() <= 1 || (blocks_.size() == 2 && blocks_[1] == "Units");
    for (const std::string key : {"define Lattice", "BoundingBox", "CoordType", "Coordinates"}) {
      if (isOwn && (startsWith(text, key + " ") || startsWith(text, key + "\t"))) {
        fields.set(key, text.substr(key.size()));
      }
    }
  }

  std::vector<std::string> blocks_;
  std::string statement_;
};

struct AmiraHeader {
  explicit AmiraHeader(const std::string& file) : fields(file) {
    HeaderLines lines(file);
    form = lines.next().value_or("");
    std::vector<std::string> declarations;
    AmiraParameters parameters;
    for (std::optional<std::string> line; (line = lines.next()) && !startsWith(*line, "@");) {
      if (startsWith(*line, "Lattice") && contains(*line, "@")) {
        declarations.push_back(*line);
      }
      parameters.read(*line, fields);
      dataOffset = lines.offset();
    }
    if (declarations.empty() || !contains(R"("uniform")", fields.text("CoordType"))) {
      refuse(file, "holds no uniform lattice. Save the scan as a uniform scalar or label field.");
    }
    size = sizeFrom(file, fields.numbers("define Lattice"));
    for (const std::string& line : declarations) {
      sections.push_back(sectionOf(file, line, size));
    }
  }

  /// The BoundingBox runs between the centres of the outermost voxels.
  [[nodiscard]] Calibration calibration(const std::string& file) const {
    Calibration found;
    std::vector<double> edges;
    const std::vector<double> box = fields.numbers("BoundingBox", 6);
    for (int axis = 0; axis < 3 && !box.empty(); ++axis) {
      found.place.origin[axis] = box[2 * axis];
      const int steps = size.along(axis) - 1;
      edges.push_back(steps > 0 ? (box[2 * axis + 1] - box[2 * axis]) / steps : 0);
    }
    // An axis of one voxel has no spacing, and takes that of another.
    for (int axis = 0; axis < 3 && !box.empty(); ++axis) {
      edges[axis] = size.along(axis) > 1 ? edges[axis]
                                         : edges[size.columns > 1 ? 0
                                                 : size.rows > 1  ? 1
                                                                  : 2];
    }
    edges.resize(size.siteCount() > 1 ? edges.size() : 0);
    found.lacksDepth = size.slices == 1;
    const std::string unit = withoutQuotes(fields.text("Coordinates"));
    applySpacing(file, edges, {unit, unit, unit}, found);
    return found;
  }

  HeaderFields fields;
  std::string form;
  Size size;
  std::vector<AmiraSection> sections;
  std::uint64_t dataOffset = 0;
};

/// The offset just after the next line that starts with @. That line must be the section's marker.
std::uint64_t offsetOfSection(const std::string& file, std::uint64_t offset,
                              const AmiraSection& section) {
  ByteCursor cursor(bytesOf(file, offset));
  std::string marker;
  for (int letter = 0; (letter = cursor.next()) >= 0 && marker.size() < 16;) {
    ++offset;
    if (letter == '\n' && !marker.empty()) {
      break;
    }
    if (letter == '@' || !marker.empty()) {
      marker += static_cast<char>(letter);
    }
  }
  if (trimmed(marker) != section.marker) {
    refuseAsCutShort(file, "its section " + excerpt(section.marker) + " is missing");
  }
  return offset;
}

}  // namespace

Scan openAmira(const std::string& file, const Request& request) {
  const AmiraHeader header(file);
  const bool isText = contains(header.form, "ASCII");
  std::vector<std::string> names;
  for (const AmiraSection& section : header.sections) {
    names.push_back(section.name);
  }
  const std::size_t chosen = chosenArray(file, names, request);
  std::uint64_t offset = header.dataOffset;
  for (std::size_t index = 0; index <= chosen; ++index) {
    offset += index > 0 && !isText ? header.sections[index - 1].length : 0;
    offset = offsetOfSection(file, offset, header.sections[index]);
  }

  const AmiraSection& section = header.sections[chosen];
  StoredArray array;
  array.file = file;
  array.size = header.size;
  array.type = section.type;
  array.isBigEndian = !contains(header.form, "LITTLE-ENDIAN");
  array.findPlainAt(offset);
  if (section.encoding == "HxZip") {
    array.findDeflatedAt(offset);
  } else if (section.encoding == "HxByteRLE") {
    array.length.reset();
    array.open = [=] {
      return std::make_unique<RunLengthBytes>(bytesOf(file, offset), section.length);
    };
  } else if (const std::string rest = trimmed(bytesOf(file, offset + section.length)->readText(16));
             array.length >= section.length && (rest.empty() || startsWith(rest, "@"))) {
    array.length = section.length;
  }
  Scan scan = isText ? scanOfText(array, '@') : scanOf(array);
  scan.calibration = header.calibration(file);
  return scan;
}

}  // namespace latticegas::scans
