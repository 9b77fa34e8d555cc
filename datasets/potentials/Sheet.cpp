#include "datasets/potentials/Sheet.hpp"

#include <utf8.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <boost/tokenizer.hpp>
#include <charconv>
#include <latticegas/Error.hpp>

#include "scans/Bytes.hpp"

namespace latticegas {
namespace {

constexpr std::size_t longestFile = std::size_t{16} << 20;

std::string trimmed(const std::string& text) {
  return boost::trim_copy_if(text, boost::is_any_of(" \t\r\n\""));
}

/// Spreadsheets save "Unicode text" as UTF-16.
std::string asUtf8(const std::string& bytes) {
  const bool isBigEndian = boost::starts_with(bytes, "\xFE\xFF");
  if (!isBigEndian && !boost::starts_with(bytes, "\xFF\xFE")) {
    return bytes;
  }
  std::string text;
  for (std::size_t offset = 0; offset + 1 < bytes.size(); offset += 2) {
    utf8::unchecked::append(scans::numberAt(bytes, offset, 2, isBigEndian),
                            std::back_inserter(text));
  }
  return text;
}

/// Makes a text valid UTF-8, as messages must be, with plain spaces and minus signs and no
/// byte-order mark.
std::string plain(std::string text) {
  for (auto bad = text.begin(); (bad = utf8::find_invalid(bad, text.end())) != text.end();) {
    *bad = *bad == '\xA0' ? ' ' : '?';
  }
  boost::erase_all(text, "\xEF\xBB\xBF");
  boost::replace_all(text, "\xC2\xA0", " ");
  boost::replace_all(text, "\xE2\x88\x92", "-");
  return text;
}

void addLine(Sheet& sheet, Sheet::Line line) {
  while (!line.cells.empty() && line.cells.back().empty()) {
    line.cells.pop_back();
  }
  if (!line.cells.empty()) {
    sheet.lines.push_back(std::move(line));
  }
}

/// Between spaces, a unit in brackets belongs to the name before it.
bool isCellBetweenSpaces(const std::string& cell) {
  return !cell.empty() && cell.front() != '(' && cell.front() != '[';
}

/// What a spreadsheet writes for a failed formula is no comment.
bool startsWithErrorCell(const std::string& line) {
  constexpr std::array errors = {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"};
  return std::any_of(errors.begin(), errors.end(),
                     [&](const char* error) { return boost::starts_with(line, error); });
}

Sheet splitAt(char separator, const std::vector<std::string>& lines) {
  Sheet sheet{{}, separator, {}};
  const boost::escaped_list_separator<char> splitter(
      "", separator == ' ' ? std::string(" \t") : std::string(1, separator), "\"");
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const auto isMark = boost::is_any_of("#%");
    std::string text = boost::trim_left_copy_if(lines[index], boost::is_any_of(" "));
    Sheet::Line line{
        {}, index + 1, !text.empty() && isMark(text.front()) && !startsWithErrorCell(text)};
    if (line.isComment) {
      boost::trim_left_if(text, isMark);
    }
    text.erase(std::min(text.find(" #"), text.size()));
    for (const std::string& cell : boost::tokenizer(text, splitter)) {
      if (separator != ' ' || isCellBetweenSpaces(cell)) {
        line.cells.push_back(trimmed(cell));
      }
    }
    addLine(sheet, std::move(line));
  }
  return sheet;
}

std::ptrdiff_t countRowsOfNumbers(const Sheet& sheet) {
  return std::count_if(sheet.lines.begin(), sheet.lines.end(), [](const Sheet::Line& line) {
    const auto isNumber = [](const std::string& cell) { return numberIn(cell).has_value(); };
    return !line.isComment && std::count_if(line.cells.begin(), line.cells.end(), isNumber) > 1;
  });
}

/// Takes the separator that gives the most rows of numbers. Commas come last, as they may be
/// decimal.
Sheet sheetOfText(std::string text, const std::string& separators) {
  boost::replace_all(text, "\r\n", "\n");
  std::vector<std::string> lines;
  boost::split(lines, text, boost::is_any_of("\r\n"));
  if (const std::string first = boost::erase_all_copy(lines.front(), "\"");
      first.size() > 4 && boost::istarts_with(first, "sep=")) {
    lines.front().clear();
    return splitAt(first[4], lines);
  }
  Sheet best = splitAt(',', lines);
  for (const char separator : separators + " \t;") {
    Sheet sheet = splitAt(separator, lines);
    if (countRowsOfNumbers(sheet) >= std::max<std::ptrdiff_t>(1, countRowsOfNumbers(best))) {
      best = std::move(sheet);
    }
  }
  return best;
}

}  // namespace

std::optional<double> numberIn(std::string cell) {
  if (!cell.empty() && cell.back() != ',') {
    std::replace(cell.begin(), cell.end(), ',', '.');
  }
  double value = 0;
  const char* const last = cell.data() + cell.size();
  const auto [end, error] =
      std::from_chars(cell.data() + (boost::starts_with(cell, "+") ? 1 : 0), last, value);
  return error == std::errc() && end == last ? std::optional(value) : std::nullopt;
}

Sheet sheetOfFile(const std::string& file, const std::string& separators) {
  if (const std::uint64_t length = scans::lengthOf(file); length > longestFile) {
    throw Error("The potential's table ", file, " has ", length, " bytes, and the limit is ",
                longestFile, ". Keep fewer rows.");
  }
  Sheet sheet =
      sheetOfText(plain(asUtf8(scans::bytesOf(file)->readText(scans::lengthOf(file)))), separators);
  sheet.file = file;
  return sheet;
}

Sheet sheetOfCells(std::vector<std::vector<std::string>> rows) {
  for (std::vector<std::string>& row : rows) {
    std::transform(row.begin(), row.end(), row.begin(),
                   [](const std::string& cell) { return trimmed(plain(cell)); });
  }
  // A reader that did not know the separator leaves each line whole.
  if (!rows.empty() && rows.front().size() == 1) {
    std::string text;
    for (const std::vector<std::string>& row : rows) {
      text += row.at(0) + "\n";
    }
    return sheetOfText(text, "");
  }
  Sheet sheet;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    addLine(sheet, {std::move(rows[index]), index + 1});
  }
  return sheet;
}

}  // namespace latticegas
