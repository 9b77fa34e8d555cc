#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scans/Scan.hpp"

namespace latticegas::scans {

// Text helpers for parsing the headers of all formats.

std::string lowerCase(std::string_view text);
std::string trimmed(std::string_view text);
bool startsWith(std::string_view text, std::string_view start);
bool contains(std::string_view text, std::string_view part);
std::vector<std::string> wordsIn(std::string_view text, std::string_view separators = " \t\r\n");

/// What follows the first `open`, up to the next of `closers`. Empty if there is no `open`.
std::string textAfter(std::string_view text, std::string_view open, std::string_view closers);

/// The extension, in lower case and without its dot.
std::string extensionOf(const std::string& file);

/// The path of a file that a header names, relative to the header's folder.
std::string pathBeside(const std::string& header, const std::string& written);

/// Parses a number in any locale. Returns nothing unless the whole word is a finite number.
std::optional<double> numberIn(std::string_view word);

/// The length of a unit in metres, or nothing if the word is no unit of length.
std::optional<double> metresIn(std::string_view unit);

/// Applies the edges of a voxel that a file states, if any, and converts all lengths to metres by
/// each axis's unit. An unknown unit leaves the bare numbers, and a unit without edges gives no
/// voxel size. Both add a warning.
void applySpacing(const std::string& file, const std::vector<double>& edges,
                  const std::array<std::string, 3>& units, Calibration& calibration);

std::string withoutQuotes(const std::string& text);

/// The text up to a # or a //.
std::string withoutComment(std::string_view text);

/// The lines at the start of a file, without a byte order mark, CR or LF.
class HeaderLines {
 public:
  explicit HeaderLines(const std::string& file);

  std::optional<std::string> next();
  /// The offset of the byte after the last line that was read.
  [[nodiscard]] std::uint64_t offset() const { return offset_; }

 private:
  std::string text_;
  std::size_t offset_ = 0;
};

/// The values of a header, by case-insensitive keys.
class HeaderFields {
 public:
  explicit HeaderFields(std::string file) : file_(std::move(file)) {}

  void set(std::string_view key, std::string_view value);
  /// Sets a value from a line such as "key = value". Ignores any other line.
  void setFrom(std::string_view line, char sign);

  /// Empty if the key is absent. Throws if several lines gave it different values.
  [[nodiscard]] std::string text(std::string_view key) const;
  /// Empty if the key is absent. Throws if its value is not numbers, or not `count` of them where
  /// that is above 0.
  [[nodiscard]] std::vector<double> numbers(std::string_view key, std::size_t count = 0) const;
  [[nodiscard]] double number(std::string_view key, double fallback) const;
  /// A whole number of at least `least`.
  [[nodiscard]] std::int64_t whole(std::string_view key, int least, int fallback) const;

  [[noreturn]] void refuseValue(std::string_view key, std::string_view remedy) const;

 private:
  std::string file_;
  std::map<std::string, std::string> values_;
  std::map<std::string, std::string> earlierValues_;
};

}  // namespace latticegas::scans
