#include "scans/Text.hpp"

#include <cfloat>
#include <charconv>
#include <cmath>
#include <cstring>
#include <utility>

#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// White space, commas or semicolons lie between them, and # starts a comment.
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

  /// Empty at the end.
  const std::string& next() {
    word_ = std::exchange(start_, {});
    for (bool isComment = false; letter_ >= 0 && (isComment || isBetweenWords()); advance()) {
      isComment = letter_ == '#' || (isComment && letter_ != '\n' && letter_ != '\r');
      line_ += letter_ == '\n' ? 1 : 0;
      hasComma_ = hasComma_ || (!isComment && letter_ == ',');
      hasOther_ = hasOther_ || (!isComment && (letter_ == ';' || letter_ == '\t'));
    }
    for (; letter_ >= 0 && !isBetweenWords() && word_.size() < longestWord; advance()) {
      word_ += static_cast<char>(letter_);
    }
    return word_;
  }

  [[nodiscard]] const std::string& last() const { return word_; }
  [[nodiscard]] std::int64_t line() const { return line_; }
  [[nodiscard]] bool mixesSeparators() const { return hasComma_ && hasOther_; }

  static constexpr std::size_t longestWord = 64;

 private:
  void advance() {
    do {
      letter_ = cursor_.next();
    } while (isWide_ && letter_ == 0);
    letter_ = end_ != '\0' && letter_ == end_ ? -1 : letter_;
  }

  [[nodiscard]] bool isBetweenWords() const {
    return letter_ == ' ' || (letter_ >= '\t' && letter_ <= '\r') || letter_ == ',' ||
           letter_ == ';' || letter_ == '#';
  }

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
    refuse(file, "has \"", excerpt(word), "\" in line ", words.line(), " of its values. Give ",
           "nothing but numbers, and start any other line with #.");
  }
  return value;
}

/// Gives whole values, as a binary file would.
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
               " cannot hold. Save it again.");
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

struct TextSummary {
  double least = 0;
  double most = 0;
  bool areWhole = true;
};

/// Throws unless the text has a number for each voxel.
TextSummary summaryOf(const StoredArray& array, char end) {
  TextWords words(array.open(), end);
  std::uint64_t count = 0;
  double least = 0;
  double most = 0;
  bool areWhole = true;
  for (std::optional<double> value; (value = nextNumber(array.file, words)); ++count) {
    least = std::min(least, *value);
    most = std::max(most, *value);
    areWhole = areWhole && *value == std::floor(*value);
  }
  if (words.mixesSeparators() && count > array.size.siteCount()) {
    refuse(array.file, "holds ", count, " numbers and not ", array.size.siteCount(),
           ", and seems to have decimal commas, which count as separators. Save it with decimal ",
           "points, or as whole numbers.");
  }
  requireLength(array, count, /*countsBytes=*/false);
  return {least, most, areWhole};
}

Scan scanOfParsed(StoredArray array, char end) {
  array.isBigEndian = isMachineBigEndian;
  array.length = array.expectedLength();
  array.open = [text = array, end] { return std::make_unique<ParsedBytes>(text, end); };
  Scan scan = scanOf(array);
  scan.isText = true;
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

Scan scanOfText(StoredArray array, char end) {
  const TextSummary found = summaryOf(array, end);
  array.type = narrowestType(found.least, found.most, found.areWhole);
  return scanOfParsed(array, end);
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
           " cannot hold. Save it again.");
  }
  return scanOfParsed(array, '\0');
}

}  // namespace latticegas::scans
