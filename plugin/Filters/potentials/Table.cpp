#include "potentials/Table.hpp"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkSmartPointer.h>
#include <vtkStringArray.h>
#include <vtkTable.h>
#include <vtkVariant.h>

#include <algorithm>
#include <latticegas/Error.hpp>
#include <optional>
#include <regex>
#include <vtksys/SystemTools.hxx>

#include "data/Arrays.hpp"

namespace latticegas {
namespace {

using Text = vtksys::SystemTools;

/// Without the byte-order mark and the spaces that the CSV reader leaves.
std::string trimmed(std::string text) {
  Text::ReplaceString(text, "\xEF\xBB\xBF", "");
  Text::ReplaceString(text, "\xC2\xA0", " ");
  const char* padding = " \t\r\n\"";
  text.erase(0, text.find_first_not_of(padding));
  return text.erase(text.find_last_not_of(padding) + 1);
}

std::string nameOf(vtkTable* table, vtkIdType column) {
  const char* name = table->GetColumnName(column);
  return trimmed(name != nullptr ? name : "");
}

std::optional<double> numberIn(std::string text) {
  Text::ReplaceString(text, "\xE2\x88\x92", "-");  // The typographic minus.
  bool isNumber = false;
  const double value = vtkVariant(text).ToDouble(&isNumber);
  return isNumber ? std::optional(value) : std::nullopt;
}

/// The reader splits at commas alone, and leaves a file with semicolons, tabs or spaces as one
/// column.
vtkSmartPointer<vtkTable> splitColumns(vtkTable* table) {
  if (table->GetNumberOfColumns() != 1) {
    return table;
  }
  const auto cellsOf = [](const std::string& line) {
    static const std::regex cell(R"([^;\s#]+)");
    return std::vector<std::string>(std::sregex_token_iterator(line.begin(), line.end(), cell), {});
  };
  constexpr std::size_t longestLine = 1000;
  const std::vector<std::string> names = cellsOf(nameOf(table, 0).substr(0, longestLine));
  auto split = vtkSmartPointer<vtkTable>::New();
  for (std::size_t column = 0; column < names.size(); ++column) {
    auto* cells = addArray<vtkStringArray>(split->GetRowData(), names[column].c_str(), 0);
    for (vtkIdType row = 0; row < table->GetNumberOfRows(); ++row) {
      const auto line = cellsOf(table->GetValue(row, 0).ToString().substr(0, longestLine));
      cells->InsertNextValue(column < line.size() ? line[column] : "");
    }
  }
  return split;
}

/// The indices of r and phi.
std::array<vtkIdType, 2> findColumns(vtkTable* table) {
  const vtkIdType count = table->GetNumberOfColumns();
  std::array<vtkIdType, 2> found = {-1, -1};
  std::string names;
  for (vtkIdType column = 0; column < count; ++column) {
    const std::string name = Text::LowerCase(nameOf(table, column));
    found[0] = name == "r" ? column : found[0];
    found[1] = name == "phi" || name == "\xCF\x86" ? column : found[1];
    if (column < 5) {
      names += joined(column > 0 ? ", \"" : " (\"", nameOf(table, column).substr(0, 40), "\"");
    }
  }
  if (found[0] >= 0 && found[1] >= 0) {
    return found;
  }
  if (count == 2 && names.find_first_of(";\t") == std::string::npos) {
    const bool isSwapped = found[0] == 1 || found[1] == 0;
    return {isSwapped ? 1 : 0, isSwapped ? 0 : 1};
  }
  throw Error("The potential's table has ", count, count == 1 ? " column" : " columns", names,
              count > 0 ? ")" : "",
              ". Name two r and phi, in the first line of the file, and write numbers with decimal "
              "points.");
}

/// Nothing for an empty cell.
std::optional<double> cellOf(vtkTable* table, vtkIdType row, vtkIdType column) {
  vtkAbstractArray* cells = table->GetColumn(column);
  if (cells->GetNumberOfComponents() != 1 || row >= cells->GetNumberOfTuples()) {
    throw Error("Column \"", nameOf(table, column), "\" of the potential's table has ",
                cells->GetNumberOfValues(), " values. Give it one in each row.");
  }
  if (auto* numbers = vtkDataArray::SafeDownCast(cells)) {
    return numbers->GetComponent(row, 0);
  }
  const std::string text = trimmed(cells->GetVariantValue(row).ToString());
  const std::optional<double> number = numberIn(text);
  if (!number && !text.empty()) {
    throw Error("Row ", row + 1, " of the potential's table has \"", text.substr(0, 40),
                "\" in column \"", nameOf(table, column),
                "\". Use plain numbers with a decimal point, under one line of names.");
  }
  return number;
}

}  // namespace

Potential potentialOfTable(vtkDataObject* data, double cutoff) {
  if (vtkTable::SafeDownCast(data) == nullptr) {
    throw Error("Potential is Table, but the input Table is ",
                data != nullptr ? data->GetClassName() : "not connected",
                ". Connect a table of r and phi, such as a CSV file, with Edit > Change Input.");
  }
  const vtkSmartPointer<vtkTable> table = splitColumns(vtkTable::SafeDownCast(data));
  const auto [rColumn, phiColumn] = findColumns(table);
  std::vector<std::array<double, 2>> rows;
  // A reader takes the first line for names even if it is data.
  if (const auto r = numberIn(nameOf(table, rColumn)), phi = numberIn(nameOf(table, phiColumn));
      r && phi) {
    rows.push_back({*r, *phi});
  }
  for (vtkIdType row = 0; row < table->GetNumberOfRows(); ++row) {
    const std::optional<double> r = cellOf(table, row, rColumn);
    const std::optional<double> phi = cellOf(table, row, phiColumn);
    if (r && phi) {
      rows.push_back({*r, *phi});
    } else if (r || phi) {
      throw Error("Row ", row + 1, " of the potential's table has no ", r ? "phi" : "r",
                  ". Fill it in, or remove the row.");
    }
  }
  // The reader turns empty cells among numbers into zeros.
  if (!rows.empty() &&
      std::all_of(rows.begin(), rows.end(), [](auto row) { return row[1] == 0; })) {
    throw Error("Column \"", nameOf(table, phiColumn), "\" of the potential's table is empty or 0 ",
                "in every row. Fill it in.");
  }
  if (std::any_of(rows.begin(), rows.end(), [](auto row) { return row[0] == 0 && row[1] != 0; })) {
    rows.erase(std::remove(rows.begin(), rows.end(), std::array<double, 2>{}), rows.end());
  }
  return Potential::fromTable(std::move(rows), cutoff);
}

}  // namespace latticegas
