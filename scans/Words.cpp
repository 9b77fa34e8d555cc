#include "scans/Words.hpp"

#include <charconv>
#include <cmath>
#include <filesystem>

#include "scans/Bytes.hpp"
#include "scans/Refusals.hpp"

namespace latticegas::scans {

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return lower;
}

std::string trimmed(std::string_view text) {
  constexpr const char* blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return std::string(text.substr(0, text.find_last_not_of(blanks) + 1));
}

bool startsWith(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::vector<std::string> wordsIn(std::string_view text, std::string_view separators) {
  std::vector<std::string> words;
  for (std::size_t end = 0, start = 0;
       (start = text.find_first_not_of(separators, end)) != std::string_view::npos;) {
    end = text.find_first_of(separators, start);
    words.emplace_back(text.substr(start, end - start));
  }
  return words;
}

std::string textAfter(std::string_view text, std::string_view open, std::string_view closers) {
  if (!contains(text, open)) {
    return {};
  }
  text.remove_prefix(text.find(open) + open.size());
  return trimmed(text.substr(0, text.find_first_of(closers)));
}

std::string extensionOf(const std::string& file) {
  const std::string ending = std::filesystem::path(file).extension().string();
  return ending.empty() ? ending : lowerCase(ending.substr(1));
}

std::string withoutQuotes(const std::string& text) {
  const bool isQuoted = text.size() > 1 && text.front() == '"' && text.back() == '"';
  return isQuoted ? text.substr(1, text.size() - 2) : text;
}

std::string pathBeside(const std::string& header, const std::string& written) {
  // Windows' "Copy as path" adds quotes.
  const std::string name = withoutQuotes(written);
  const std::string folder = std::filesystem::path(header).parent_path().string();
  std::string path = folder.empty() || startsWith(name, "/") ? name : folder + "/" + name;
  if (std::error_code ignored; contains(name, "\\") && !std::filesystem::exists(path, ignored)) {
    refuseAsDamaged(header, "names its data \"", excerpt(name),
                    "\", which is a path of Windows. Give the path from the header's folder, with "
                    "/ between folders.");
  }
  const bool isPrintable = printable(name) == name;
  if (std::error_code ignored;
      !isPrintable && (contains(name, {"\0", 1}) || !std::filesystem::exists(path, ignored))) {
    refuseAsDamaged(header, "names the data file \"", excerpt(name), "\", which does not exist. ",
                    "Correct the name, and save the header as UTF-8.");
  }
  return path;
}

std::optional<double> numberIn(std::string_view word) {
  word.remove_prefix(startsWith(word, "+") ? 1 : 0);
  double number = 0;
  const char* end = word.data() + word.size();
  const auto [stop, failure] = std::from_chars(word.data(), end, number);
  if (failure != std::errc() || stop != end || !std::isfinite(number)) {
    return {};
  }
  return number;
}

std::optional<double> metresIn(std::string_view unit) {
  // The micro sign comes as either of two Unicode letters, in Latin-1, or as ImageJ escapes it.
  static const std::vector<std::pair<double, std::string>> spellings = {
      {1e-10, "angstrom \u00c5 \u212b \\u00c5"},
      {1e-9, "nm nanometer nanometre"},
      {1e-6, "um micron micrometer micrometre \u00b5m \u03bcm \xb5m \\u00b5m \\u03bcm"},
      {1e-3, "mm millimeter millimetre"},
      {1e-2, "cm centimeter centimetre"},
      {0.0254, "in inch inche"},
      {1, "m meter metre"}};
  const std::string word = lowerCase(unit);
  for (const auto& [metres, names] : spellings) {
    for (const std::string& name : wordsIn(names)) {
      if (word == name || (name.size() > 3 && word == name + "s")) {
        return metres;
      }
    }
  }
  return {};
}

std::string withoutComment(std::string_view text) {
  return trimmed(text.substr(0, std::min(text.find('#'), text.find("//"))));
}

void applySpacing(const std::string& file, const std::vector<double>& edges,
                  const std::array<std::string, 3>& units, Calibration& calibration) {
  if (edges.empty()) {
    if (metresIn(units[0])) {
      calibration.warnings.push_back(joined("The file ", file, " gives the unit ",
                                            excerpt(units[0]),
                                            ", but no size of a voxel. Give the voxel size."));
    }
    return;
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    calibration.place.spacing[axis] = edges[axis < edges.size() ? axis : 0];
  }
  calibration.lacksDepth = calibration.lacksDepth || edges.size() < 3;
  Placement place = calibration.place;
  for (int axis = 0; axis < 3; ++axis) {
    const std::optional<double> metres = metresIn(units[axis]);
    if (!metres) {
      if (!units[axis].empty() && units[axis] != "?" &&
          !startsWith(lowerCase(units[axis]), "pixel")) {
        calibration.warnings.push_back(joined("The file ", file, " gives lengths in \"",
                                              excerpt(units[axis]),
                                              "\", which is no known unit. Give the voxel size."));
      }
      return;
    }
    place.spacing[axis] *= *metres;
    place.origin[axis] *= *metres;
  }
  calibration.place = place;
  calibration.isInMetres = true;
}

HeaderLines::HeaderLines(const std::string& file)
    : text_(bytesOf(file)->readText(std::min<std::uint64_t>(lengthOf(file), 1U << 22))),
      offset_(startsWith(text_, "\xef\xbb\xbf") ? 3 : 0) {
  if (const std::size_t end = text_.find_first_of("\r\n");
      end != std::string::npos && text_[end] == '\r' && text_[end + 1] >= ' ') {
    refuse(file,
           "ends its lines as old Macs did. Save the file with the line ends of Unix or Windows.");
  }
}

std::optional<std::string> HeaderLines::next() {
  if (offset_ >= text_.size()) {
    return {};
  }
  const std::size_t start = offset_;
  offset_ = std::min(text_.find('\n', start), text_.size() - 1) + 1;
  return trimmed(std::string_view(text_).substr(start, offset_ - start));
}

void HeaderFields::set(std::string_view key, std::string_view value) {
  values_[lowerCase(trimmed(key))] = trimmed(value);
}

void HeaderFields::setFrom(std::string_view line, char sign) {
  if (const std::size_t place = line.find(sign); place != std::string_view::npos) {
    const std::string key = lowerCase(trimmed(line.substr(0, place)));
    if (const auto earlier = values_.find(key);
        earlier != values_.end() && earlier->second != trimmed(line.substr(place + 1))) {
      earlierValues_.insert(*earlier);
    }
    set(key, line.substr(place + 1));
  }
}

std::string HeaderFields::text(std::string_view key) const {
  const auto found = values_.find(lowerCase(key));
  if (const auto earlier = earlierValues_.find(lowerCase(key)); earlier != earlierValues_.end()) {
    refuse(file_, "has both \"", excerpt(earlier->second), "\" and \"", excerpt(found->second),
           "\" for ", key, ". Keep only one line for ", key, ".");
  }
  return found != values_.end() ? found->second : "";
}

std::vector<double> HeaderFields::numbers(std::string_view key, std::size_t count) const {
  std::vector<double> found;
  const std::string list = withoutComment(text(key));
  const auto standsBetweenDigits = [&](std::string_view marks) {
    const auto isDigit = [&](std::size_t at) {
      return at < list.size() && list[at] >= '0' && list[at] <= '9';
    };
    for (std::size_t at = 1; (at = list.find_first_of(marks, at)) != std::string::npos; ++at) {
      if (isDigit(at - 1) && isDigit(list.find_first_not_of(marks, at))) {
        return true;
      }
    }
    return false;
  };
  // Commas may separate numbers, but beside spaces as separators they are decimal commas.
  if (standsBetweenDigits(",") && (count == 1 || standsBetweenDigits(" \t"))) {
    refuseValue(key, "Write numbers with decimal points, and without commas.");
  }
  for (const std::string& word : wordsIn(list, " \t,()")) {
    const std::optional<double> value = numberIn(word);
    if (!value) {
      refuseValue(key, "Give numbers.");
    }
    found.push_back(*value);
  }
  if (count > 0 && !found.empty() && found.size() != count) {
    refuseValue(key, joined("Give ", count, count > 1 ? " numbers." : " number."));
  }
  return found;
}

double HeaderFields::number(std::string_view key, double fallback) const {
  const std::vector<double> found = numbers(key, 1);
  return found.empty() ? fallback : found.front();
}

std::int64_t HeaderFields::whole(std::string_view key, int least, int fallback) const {
  const double value = number(key, fallback);
  if (value < least || value > 0x1p53 || value != std::floor(value)) {
    refuseValue(key, joined("Give a whole number from ", least, "."));
  }
  return static_cast<std::int64_t>(value);
}

void HeaderFields::refuseValue(std::string_view key, std::string_view remedy) const {
  refuse(file_, "has \"", excerpt(text(key)), "\" for ", key, ". ", remedy);
}

}  // namespace latticegas::scans
