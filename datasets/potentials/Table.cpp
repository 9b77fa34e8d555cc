#include "datasets/potentials/Table.hpp"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <latticegas/Error.hpp>
#include <regex>

#include "datasets/potentials/Sheet.hpp"

namespace latticegas {
namespace {

using Line = Sheet::Line;
using Row = std::array<double, 2>;

constexpr std::array<const char*, 2> columnNames = {"r", "phi"};

std::string quoted(const std::string& cell) {
  std::size_t length = std::min<std::size_t>(cell.size(), 40);
  while (length > 0 && length < cell.size() && (cell[length] & 0xC0) == 0x80) {
    --length;  // Do not cut within a character of UTF-8.
  }
  return "\"" + cell.substr(0, length) + "\"";
}

/// The index of the cell that is named r (0) or phi (1), whatever its case and unit.
std::optional<std::size_t> findName(const Line& line, int which) {
  for (std::size_t index = 0; index < line.cells.size(); ++index) {
    const std::string& cell = line.cells[index];
    const std::string name =
        boost::to_lower_copy(boost::trim_copy(cell.substr(0, cell.find_first_of("(["))));
    if (name == columnNames[which] || (which == 1 && name == "\xCF\x86")) {
      return index;
    }
  }
  return std::nullopt;
}

/// A title may hold a number, but beside words.
bool isRowOfNumbers(const Line& line) {
  const auto numbers = std::count_if(line.cells.begin(), line.cells.end(),
                                     [](const std::string& cell) { return numberIn(cell); });
  const auto gaps = std::count(line.cells.begin(), line.cells.end(), "");
  return !line.isComment && line.cells.size() > 1 &&
         numbers + gaps == static_cast<std::ptrdiff_t>(line.cells.size());
}

struct Layout {
  std::size_t firstLine = 0;
  std::size_t width = 2;
  std::array<std::size_t, 2> columns = {0, 1};
};

Layout layoutOf(const Sheet& sheet) {
  const std::vector<Line>& lines = sheet.lines;
  const auto numbers = std::find_if(lines.begin(), lines.end(), isRowOfNumbers);
  const std::size_t width = numbers != lines.end() ? numbers->cells.size()
                            : lines.empty()        ? 0
                                                   : lines.front().cells.size();
  Layout layout{static_cast<std::size_t>(numbers - lines.begin())};
  // The names are in the last line before the numbers that has any.
  for (auto line = std::make_reverse_iterator(numbers); line != lines.rend(); ++line) {
    const auto r = findName(*line, 0);
    const auto phi = findName(*line, 1);
    if (r && phi && (!line->isComment || line->cells.size() == width)) {
      return {static_cast<std::size_t>(lines.rend() - line), line->cells.size(), {*r, *phi}};
    }
    if (line->cells.size() == 2 && (r == 1 || phi == 0)) {
      layout.columns = {1, 0};
    }
  }
  if (width != 2 || numbers == lines.end()) {
    throw Error("The potential's table ", sheet.file, sheet.file.empty() ? "" : " ", "has ", width,
                width == 1 ? " column" : " columns", numbers == lines.end() ? " of text" : "",
                ". Name two columns r and phi, above the numbers, and with decimal commas separate "
                "the columns by semicolons.");
  }
  return layout;
}

/// Finds out whether the commas or points in a table's numbers may stand for thousands.
class ThousandsMarks {
 public:
  template <typename Place>
  void add(const std::string& cell, double number, bool isPhi, const Place& place) {
    static const std::regex ambiguous(R"([-+]?[1-9]\d{0,2}[.,]\d{3})");
    if (cell.find_first_of(".,") == std::string::npos) {
      largestUnmarked_ = isPhi ? std::max(largestUnmarked_, std::abs(number)) : largestUnmarked_;
    } else if (cell.size() > 8 || !std::regex_match(cell, ambiguous)) {
      areDecimal_ = true;
    } else {
      endsInZero_ = endsInZero_ || cell.back() == '0';
      if (first_.empty()) {
        first_ = cell;
        place_ = place();
      }
    }
  }

  /// Throws if the marks are ambiguous. A comma always is. A point is only in a file that hints at
  /// thousands: by its semicolons, by a large number beside it, or by a trailing zero that other
  /// cells would not print.
  void requireClear(const Sheet& sheet) const {
    if (areDecimal_ || first_.empty()) {
      return;
    }
    const bool isComma = first_.find(',') != std::string::npos;
    const bool hasHint =
        sheet.separator == ';' || largestUnmarked_ >= 100 || (endsInZero_ && largestUnmarked_ >= 0);
    if (isComma || (hasHint && !sheet.file.empty())) {
      throw Error("", place_, " has ", quoted(first_), ", whose ", isComma ? "comma" : "point",
                  " may mark thousands or decimals. Write ",
                  boost::erase_all_copy(first_, isComma ? "," : "."),
                  " and the other numbers without marks, or ", first_, "0 if they are decimal.");
    }
  }

 private:
  std::string first_;
  std::string place_;
  double largestUnmarked_ = -1;  // The largest |phi| without a mark, or -1 if there is none.
  bool areDecimal_ = false;
  bool endsInZero_ = false;
};

class RowReader {
 public:
  explicit RowReader(const Sheet& sheet) : sheet_(sheet), layout_(layoutOf(sheet)) {}

  std::vector<Row> read() {
    for (std::size_t index = layout_.firstLine; index < sheet_.lines.size(); ++index) {
      const Line& line = sheet_.lines[index];
      if (!line.isComment && !(rows_.empty() && holdsUnits(line))) {
        checkWidth(line);
        rows_.push_back({numberOf(line, 0), numberOf(line, 1)});
      }
    }
    marks_.requireClear(sheet_);
    return rows_;
  }

 private:
  [[nodiscard]] std::string cellOf(const Line& line, int which) const {
    const std::size_t column = layout_.columns[which];
    return column < line.cells.size() ? line.cells[column] : "";
  }

  [[nodiscard]] bool holdsUnits(const Line& line) const {
    return !numberIn(cellOf(line, 0)) && !numberIn(cellOf(line, 1));
  }

  [[nodiscard]] std::string placeOf(const Line& line) const {
    return joined(
        "Row ", rows_.size() + 1, " of the potential's table",
        sheet_.file.empty() ? "" : joined(" (line ", line.number, " of ", sheet_.file, ")"));
  }

  /// With spaces as separators a short row is an error, since they do not show which cell is empty.
  void checkWidth(const Line& line) const {
    const std::size_t width = line.cells.size();
    if (width > layout_.width || (width < layout_.width && sheet_.separator == ' ')) {
      throw Error("", placeOf(line), " has ", width, width == 1 ? " cell" : " cells", ", and not ",
                  layout_.width,
                  ". Give each column a name and a value, and with decimal commas separate the "
                  "columns by semicolons.");
    }
  }

  double numberOf(const Line& line, int which) {
    const std::string cell = cellOf(line, which);
    if (cell.empty()) {
      throw Error("", placeOf(line), " has no ", columnNames[which],
                  ": the cell is empty. Fill in the cell, or remove the row.");
    }
    const std::optional<double> number = numberIn(cell);
    if (!number) {
      throw Error("", placeOf(line), " has ", quoted(cell), " for ", columnNames[which],
                  ". Use a plain number, with no unit and no marks for thousands.");
    }
    if (const std::size_t mark = cell.find_first_of(".,"); mark != std::string::npos) {
      if (decimalMark_ != 0 && cell[mark] != decimalMark_) {
        throw Error("", placeOf(line), " has ", quoted(cell), ", which mixes decimal commas and ",
                    "points with the cells before. Use one kind of decimal mark, and no marks for "
                    "thousands.");
      }
      decimalMark_ = cell[mark];
    }
    marks_.add(cell, *number, which == 1, [&] { return placeOf(line); });
    return *number;
  }

  const Sheet& sheet_;
  Layout layout_;
  std::vector<Row> rows_;
  char decimalMark_ = 0;
  ThousandsMarks marks_;
};

}  // namespace

PotentialRows rowsOfFile(const std::string& file, const std::string& separators) {
  const Sheet sheet = sheetOfFile(file, separators);
  return RowReader(sheet).read();
}

PotentialRows rowsOfCells(std::vector<std::vector<std::string>> cells) {
  const Sheet sheet = sheetOfCells(std::move(cells));
  std::vector<Row> rows = RowReader(sheet).read();
  if (!rows.empty() && std::all_of(rows.begin(), rows.end(), [](Row row) { return row[1] == 0; })) {
    throw Error(
        "Column phi of the potential's table is empty or 0 in every row. Fill in column phi.");
  }
  if (std::any_of(rows.begin(), rows.end(), [](Row row) { return row[0] == 0 && row[1] != 0; })) {
    rows.erase(std::remove(rows.begin(), rows.end(), Row{}), rows.end());
  }
  return rows;
}

}  // namespace latticegas
