#include "scans/Text.hpp"

#include <cfloat>
#include <charconv>
#include <cmath>
#include <cstring>
#include <latticegas/State.hpp>
#include <utility>

#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// Splits text into words, at white space, commas and semicolons. A # starts a comment, and a word
/// may stand in quotes.
class TextWords {
 public:
  TextWords(std::unique_ptr<Bytes> bytes, char end) : cursor_(std::move(bytes)), end_(end) {
    advance();
    // Byte order marks. Of UTF-16 only ASCII matters here, so its zeros can be dropped.
    const int markLength = letter_ == 0xef ? 3 : letter_ >= 0xfe ? 2 : 0;
    std::string mark;
    for (int index = 0; index < markLength; ++index) {
      mark += static_cast<char>(letter_);
      isWide_ = mark == "\xff\xfe" || mark == "\xfe\xff";
      advance();
    }
    start_ = isWide_ || mark == "\xef\xbb\xbf" ? "" : mark;
  }

  /// The next word, which is empty at the end.
  const std::string& next() {
    // Excel may name its separator in the first line, and empty cells may pad a row.
    do {
      skipToWord();
      readWord();
    } while ((word_.empty() && letter_ >= 0) || (line_ == 1 && word_ == "sep="));
    return word_;
  }

  [[nodiscard]] const std::string& last() const { return word_; }
  [[nodiscard]] std::int64_t line() const { return line_; }
  [[nodiscard]] bool hasComma() const { return hasComma_; }
  [[nodiscard]] bool mixesSeparators() const { return hasComma_ && hasOther_; }

  static constexpr std::size_t longestWord = 64;

 private:
  void skipToWord() {
    for (bool isComment = false; letter_ >= 0 && (isComment || isBetweenWords()); advance()) {
      isComment = letter_ == '#' || (isComment && letter_ != '\n' && letter_ != '\r');
      line_ += letter_ == '\n' ? 1 : 0;
      hasComma_ = hasComma_ || (!isComment && letter_ == ',');
      hasOther_ = hasOther_ || (!isComment && (letter_ == ';' || letter_ == '\t'));
    }
  }

  void readWord() {
    word_ = std::exchange(start_, {});
    const bool isQuoted = letter_ == '"';
    if (isQuoted) {
      advance();
    }
    const auto endsWord = [&] { return isQuoted ? letter_ == '"' : isBetweenWords(); };
    for (; letter_ >= 0 && !endsWord() && word_.size() < longestWord; advance()) {
      word_ += static_cast<char>(letter_);
    }
    if (isQuoted) {
      advance();
      word_ = trimmed(word_);
    }
  }

  void advance() {
    do {
      letter_ = cursor_.next();
    } while (isWide_ && letter_ == 0);
    letter_ = end_ != '\0' && letter_ == end_ ? -1 : letter_;
  }

  [[nodiscard]] bool isBetweenWords() const {
    return letter_ == ' ' || (letter_ >= '\t' && letter_ <= '\r') || letter_ == ',' ||
           letter_ == ';' || letter_ == '#' || letter_ == endOfDosFile;
  }

  static constexpr int endOfDosFile = 0x1a;

  ByteCursor cursor_;
  char end_;
  int letter_ = 0;
  bool isWide_ = false;
  bool hasComma_ = false;
  bool hasOther_ = false;
  std::string start_;
  std::string word_;
  std::int64_t line_ = 1;
};

std::optional<double> valueOfWord(const std::string& word) {
  if (word.size() == 1 && word[0] >= '0' && word[0] <= '9') {
    return word[0] - '0';  // Most files hold nothing else.
  }
  return word.size() < TextWords::longestWord ? numberIn(word) : std::nullopt;
}

std::optional<double> nextNumber(const std::string& file, TextWords& words) {
  const std::string& word = words.next();
  const std::optional<double> value = valueOfWord(word);
  if (!value && !word.empty()) {
    refuse(file, "has \"", excerpt(word), "\" in line ", words.line(), " of its values. ",
           contains(word, ",") ? "Save the file without decimal commas and thousands separators."
                               : "Give nothing but numbers, and start any other line with #.");
  }
  return value;
}

/// Parses the text into the bytes that a binary file would have.
class ParsedBytes final : public Bytes {
 public:
  ParsedBytes(const StoredArray& text, char end)
      : file_(text.file), type_(text.type), words_(text.open(), end) {}

  std::size_t read(char* target, std::size_t count) override {
    return withValueOf(type_, [&](auto zero) {
      std::size_t done = 0;
      for (std::optional<double> value; done < count && (value = nextNumber(file_, words_));) {
        store<decltype(zero)>(*value, target + done);
        done += sizeof(zero);
      }
      return done;
    });
  }

 private:
  template <typename Value>
  void store(double number, char* target) const {
    Value value{};
    // A double does not hold every whole number of 64 bits.
    if (const std::string& word = words_.last();
        std::is_integral_v<Value> && std::abs(number) >= 0x1p53) {
      if (std::from_chars(word.data(), word.data() + word.size(), value).ptr !=
              word.data() + word.size() ||
          value == 0) {
        refuse(file_, "has \"", excerpt(word), "\", which its type ", type_.name,
               " cannot hold. Save the file again.");
      }
    } else {
      value = static_cast<Value>(number);
    }
    std::memcpy(target, &value, sizeof value);
  }

  std::string file_;
  ValueType type_;
  TextWords words_;
};

ValueType narrowestType(double least, double most, bool areWhole) {
  for (const ValueType& type : valueTypes) {
    const double count = std::ldexp(1.0, 8 * static_cast<int>(type.bytes));
    const double first = type.kind == 'i' ? -count / 2 : 0;
    if (areWhole && type.bytes <= 4 && type.kind != 'f' && least >= first && most < first + count) {
      return type;
    }
  }
  return valueTypes.back();
}

/// Detects points that separate thousands: some spreadsheets show 1020 as 1.020, beside a plain
/// 980.
class ThousandsPoints {
 public:
  void take(const std::string& word) {
    const std::size_t point = word.find('.');
    const bool isGrouped = point != std::string::npos && point > 0 && word.size() == point + 4 &&
                           word[word[0] == '-' ? 1 : 0] != '0';
    hasFraction_ = hasFraction_ || (point != std::string::npos && !isGrouped);
    hasPlain_ = hasPlain_ || point == std::string::npos;
    if (isGrouped && example_.empty()) {
      example_ = word;
    }
  }

  void check(const std::string& file) const {
    if (!example_.empty() && hasPlain_ && !hasFraction_) {
      refuse(file, "has \"", excerpt(example_),
             "\" among whole numbers, so its point may separate ",
             "thousands. Save the file without such separators, or with the same decimals in all "
             "numbers.");
    }
  }

 private:
  std::string example_;
  bool hasPlain_ = false;
  bool hasFraction_ = false;
};

/// A cell too few in one line and one too many in another leave the count right, and shift all the
/// voxels between them.
class LineLengths {
 public:
  explicit LineLengths(int columns) : columns_(columns) {}

  /// Call it with the line number of each value in turn.
  void take(std::int64_t line) {
    if (line != line_ && length_ > 0) {
      ++(length_ == columns_ ? rows_ : others_);
      oddLine_ = oddLine_ == 0 && length_ % columns_ != 0 ? line_ : oddLine_;
      length_ = 0;
    }
    line_ = line;
    ++length_;
  }

  /// The first line that holds no whole rows, if most lines hold just one. Otherwise 0.
  [[nodiscard]] std::int64_t oddLine() const { return rows_ > others_ ? oddLine_ : 0; }

 private:
  int columns_;
  std::int64_t line_ = 0;
  std::int64_t length_ = 0;
  std::int64_t rows_ = 0;
  std::int64_t others_ = 0;
  std::int64_t oddLine_ = 0;
};

struct TextSummary {
  double least = 0;
  double most = 0;
  bool areWhole = true;
  std::int64_t oddLine = 0;  ///< See `LineLengths`.
};

/// Throws unless the text has a number for each voxel.
TextSummary summaryOf(const StoredArray& array, char end) {
  TextWords words(array.open(), end);
  std::uint64_t count = 0;
  double least = 0;
  double most = 0;
  bool areWhole = true;
  ThousandsPoints points;
  LineLengths lines(array.size.columns);
  for (std::optional<double> value; (value = nextNumber(array.file, words)); ++count) {
    points.take(words.last());
    lines.take(words.line());
    least = std::min(least, *value);
    most = std::max(most, *value);
    areWhole = areWhole && *value == std::floor(*value);
  }
  if (words.mixesSeparators() && count > array.size.siteCount()) {
    refuse(array.file, "holds ", count, " numbers and not ", array.size.siteCount(),
           ", and seems to have decimal commas, which count as separators. Save the file with "
           "decimal ",
           "points, or as whole numbers.");
  }
  StoredArray described = array;
  if (words.hasComma()) {
    described.remedy.insert(
        0, count < array.size.siteCount()
               ? "An empty cell counts as no number. "
               : "Every comma counts as a separator, and a row or a column of labels as numbers. ");
  }
  requireLength(described, count, /*countsBytes=*/false);
  points.check(array.file);
  return {least, most, areWhole, lines.oddLine()};
}

Scan scanOfParsed(StoredArray array, const TextSummary& found, char end) {
  array.isBigEndian = isMachineBigEndian;
  array.length = array.expectedLength();
  array.open = [text = array, end] { return std::make_unique<ParsedBytes>(text, end); };
  Scan scan = scanOf(array);
  scan.isText = true;
  if (found.oddLine > 0) {
    scan.notes.push_back(joined("The file ", array.file, " has a row of ", array.size.columns,
                                " numbers in most lines, but not in line ", found.oddLine,
                                " of its values. If a cell is missing or added there, the voxels ",
                                "after it are shifted. Check line ", found.oddLine,
                                " of the file's values."));
  }
  return scan;
}

}  // namespace

bool looksLikeNumbers(std::unique_ptr<Bytes> bytes) {
  TextWords words(std::move(bytes), '\0');
  int count = 0;
  for (; count < 1000; ++count) {
    const std::string& word = words.next();
    if (!valueOfWord(word)) {
      return word.empty() && count > 1;
    }
  }
  return true;
}

void noteOnTransposedLines(const StoredArray& array, std::vector<std::string>& notes) {
  TextWords words(array.open(), '\0');
  words.next();
  int perLine = 1;
  for (const std::int64_t line = words.line();
       !words.next().empty() && words.line() == line && perLine <= maxSideLength;) {
    ++perLine;
  }
  const Size size = array.size;
  if (perLine > 1 && (size.slices == 1 ? perLine != size.columns : perLine % size.columns != 0) &&
      (perLine == size.rows || perLine == size.slices)) {
    notes.push_back(joined("The file ", array.file, " has ", perLine, " numbers in a line, but is ",
                           "read as ", spelled(size), ". If a line is a row of voxels, give ",
                           perLine, " as the first of the dimensions."));
  }
}

Scan scanOfText(StoredArray array, char end) {
  const TextSummary found = summaryOf(array, end);
  array.type = narrowestType(found.least, found.most, found.areWhole);
  return scanOfParsed(array, found, end);
}

Scan scanOfTypedText(const StoredArray& array) {
  const TextSummary found = summaryOf(array, '\0');
  const double count = std::ldexp(1.0, 8 * static_cast<int>(array.type.bytes));
  const double first = array.type.kind == 'i' ? -count / 2 : 0;
  const bool fits = array.type.kind == 'f'
                        ? array.type.bytes == 8 || std::max(-found.least, found.most) <= FLT_MAX
                        : found.areWhole && found.least >= first && found.most <= first + count - 1;
  if (!fits) {
    refuse(array.file, "has values that its type ", array.type.name,
           " cannot hold. Save the file again.");
  }
  return scanOfParsed(array, found, '\0');
}

}  // namespace latticegas::scans
