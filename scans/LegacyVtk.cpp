// Legacy VTK is parsed here, because its only library is VTK, which the Python module must do
// without.

#include <cmath>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Text.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

struct LegacyArray {
  std::string name;
  ValueType type;
  bool isOfCells;
  bool isColor;  ///< VTK writes bytes as COLOR_SCALARS, which in text are fractions of 255.
  std::uint64_t offset;
  std::uint64_t length;
};

ValueType typeOfLegacyVtk(const std::string& file, const std::string& name) {
  static const std::map<std::string, std::string_view> names = {{"unsigned_char", "uint8"},
                                                                {"char", "int8"},
                                                                {"signed_char", "int8"},
                                                                {"unsigned_short", "uint16"},
                                                                {"short", "int16"},
                                                                {"unsigned_int", "uint32"},
                                                                {"int", "int32"},
                                                                {"vtkidtype", "int32"},
                                                                {"unsigned_long", "uint64"},
                                                                {"long", "int64"},
                                                                {"vtktypeuint64", "uint64"},
                                                                {"vtktypeint64", "int64"},
                                                                {"float", "float32"},
                                                                {"double", "float64"}};
  const auto found = names.find(lowerCase(name));
  if (found == names.end()) {
    refuse(file, "holds values of the type \"", excerpt(name), "\". Save the scan as a .vti file.");
  }
  return typeNamed(found->second).value_or(byteType);
}

/// Goes through the whole file, since only the end of one array shows where the next one starts.
class LegacyVtkFile {
 public:
  explicit LegacyVtkFile(const std::string& file)
      : fields(file), file_(file), cursor_(bytesOf(file)) {
    nextLine();
    nextLine();  // The title.
    for (std::optional<std::string> line; (line = nextLine());) {
      if (const std::vector<std::string> words = wordsIn(*line); !words.empty()) {
        take(words, *line);
      }
    }
  }

  HeaderFields fields;
  bool isText = false;
  std::vector<LegacyArray> arrays;  ///< The arrays that have one value for each voxel.

 private:
  int nextByte() {
    const int letter = cursor_.next();
    offset_ += letter >= 0 ? 1 : 0;
    return letter;
  }

  std::optional<std::string> nextLine() {
    std::string line;
    int letter = 0;
    while ((letter = nextByte()) >= 0 && letter != '\n' && line.size() < 4096) {
      line += static_cast<char>(letter);
    }
    return letter < 0 && line.empty() ? std::nullopt : std::optional(line);
  }

  void take(std::vector<std::string> words, const std::string& line) {
    const std::string key = lowerCase(words[0]);
    words.resize(4, "1");
    const auto count = [&](std::size_t index) { return countIn(words[index], line); };
    if (key == "ascii" || key == "binary") {
      isText = key == "ascii";
    } else if (key == "dataset" && lowerCase(words[1]) != "structured_points") {
      refuse(file_, "is legacy VTK of the kind ", excerpt(words[1]), ". Save the scan as ",
             "STRUCTURED_POINTS, or as a .vti file.");
    } else if (key == "point_data" || key == "cell_data") {
      isOfCells_ = key == "cell_data";
      tuples_ = count(1);
    } else if (key == "scalars") {
      if (!startsWith(lowerCase(trimmed(nextLine().value_or(""))), "lookup_table")) {
        refuse(file_, "lacks the line LOOKUP_TABLE after SCALARS. Add \"LOOKUP_TABLE default\".");
      }
      pass(words[1], words[2], count(3), tuples_);
    } else if (key == "color_scalars") {
      pass(words[1], "unsigned_char", count(2), tuples_, /*isColor=*/true);
    } else if (key == "lookup_table") {
      pass(words[1], "unsigned_char", 4, count(2));
    } else if (key == "vectors" || key == "normals" || key == "tensors") {
      pass(words[1], words[2], key == "tensors" ? 9 : 3, tuples_);
    } else if (key == "metadata") {
      while (!trimmed(nextLine().value_or("")).empty()) {
      }
    } else if (key == "field") {
      fieldsLeft_ = count(2);
    } else if (fieldsLeft_ > 0) {
      --fieldsLeft_;
      pass(words[0], words[3], count(1), count(2));
    } else if (contains(" dataset dimensions spacing aspect_ratio origin direction ",
                        " " + key + " ")) {
      fields.setFrom(
          (key == "aspect_ratio" ? "spacing" : key) + "=" + trimmed(line).substr(key.size()), '=');
    } else if (key != "\x1a") {
      refuseAsDamaged(file_, "has \"", excerpt(line), "\" where a keyword of legacy VTK belongs. ",
                      "Check the file's DIMENSIONS and type, or save the file again.");
    }
  }

  [[nodiscard]] double countIn(const std::string& word, const std::string& line) const {
    const double count = numberIn(word).value_or(-1);
    if (count < 0 || count != std::floor(count)) {
      refuseAsDamaged(file_, "has no count in the line \"", excerpt(line),
                      "\". Save the file again.");
    }
    return count;
  }

  void pass(const std::string& name, const std::string& typeName, double components, double tuples,
            bool isColor = false) {
    const ValueType type = typeOfLegacyVtk(file_, typeName);
    const std::uint64_t start = offset_;
    const double units = components * tuples * static_cast<double>(isText ? 1 : type.bytes);
    if (units > static_cast<double>(lengthOf(file_, start)) ||
        (isText && !passWords(static_cast<std::uint64_t>(units)))) {
      refuseAsCutShort(file_, "it ends within the array " + excerpt(name));
    }
    if (!isText) {
      offset_ += static_cast<std::uint64_t>(units);
      cursor_ = ByteCursor(bytesOf(file_, offset_));
    }
    if (components == 1 && tuples == tuples_) {
      arrays.push_back({name, type, isOfCells_, isColor, start, offset_ - start});
    }
  }

  /// Skips this number of words. Returns false if the file ends first.
  bool passWords(std::uint64_t count) {
    for (; count > 0; --count) {
      int letter = ' ';
      while (letter >= 0 && letter <= ' ') {
        letter = nextByte();
      }
      if (letter < 0) {
        return false;
      }
      while (nextByte() > ' ') {
      }
    }
    return true;
  }

  std::string file_;
  ByteCursor cursor_;
  std::uint64_t offset_ = 0;
  bool isOfCells_ = false;
  double tuples_ = -1;
  double fieldsLeft_ = 0;
};

/// Converts a scan of floats from 0 to 1 into bytes from 0 to 255.
Scan bytesOfFractions(Scan scan) {
  scan.read = [read = scan.read, type = scan.type](const Block& block) {
    std::vector<float> shares(block.box.pointCount());
    read({block.box, type, reinterpret_cast<char*>(shares.data()), block.report});
    std::transform(shares.begin(), shares.end(), block.values, [](float share) {
      return static_cast<char>(std::lround(255 * std::clamp(share, 0.0F, 1.0F)));
    });
  };
  scan.type = byteType;
  return scan;
}

}  // namespace

Scan openLegacyVtk(const std::string& file, const Request& request) {
  const LegacyVtkFile source(file);
  std::vector<std::string> names;
  for (const LegacyArray& array : source.arrays) {
    names.push_back(array.name);
  }
  const LegacyArray& chosen = source.arrays[chosenArray(file, names, request)];

  Placement place;
  const auto take = [&](const char* key, auto& values) {
    const std::vector<double> numbers = source.fields.numbers(key, values.size());
    std::copy(numbers.begin(), numbers.end(), values.begin());
  };
  take("ORIGIN", place.origin);
  take("SPACING", place.spacing);
  take("DIRECTION", place.direction);
  std::vector<double> counts = source.fields.numbers("DIMENSIONS", 3);
  std::array<double, 3> toCentre{};
  for (std::size_t axis = 0; axis < counts.size(); ++axis) {
    if (chosen.isOfCells && counts[axis] > 1) {
      --counts[axis];
      toCentre[axis] = place.spacing[axis] / 2;
    }
  }
  place.moveOrigin({toCentre[0], toCentre[1], toCentre[2]});

  const bool areFractions = source.isText && chosen.isColor;
  StoredArray array;
  array.file = file;
  array.size = sizeFrom(file, counts);
  array.type = areFractions ? typeOfValue<float> : chosen.type;
  array.isBigEndian = true;
  array.length = chosen.length;
  array.open = [file, chosen] { return bytesOf(file, chosen.offset, chosen.length); };
  Scan scan = source.isText ? scanOfTypedText(array) : scanOf(array);
  scan.calibration.place = place;
  return areFractions ? bytesOfFractions(scan) : scan;
}

}  // namespace latticegas::scans
