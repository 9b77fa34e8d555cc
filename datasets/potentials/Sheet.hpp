#pragma once

#include <optional>
#include <string>
#include <vector>

namespace latticegas {

/// A small table as its user wrote it, with titles, names and units among the rows.
struct Sheet {
  struct Line {
    std::vector<std::string> cells;  ///< Empty cells at the end are dropped.
    std::size_t number = 0;          ///< The line number, from 1.
    bool isComment = false;
  };

  std::vector<Line> lines;  ///< Empty lines are dropped.
  char separator = ',';
  std::string file;  ///< Empty if the sheet was not read from a file.
};

/// `separators` are tried beside the usual ones.
Sheet sheetOfFile(const std::string& file, const std::string& separators);

/// The rows are of one length, and the first may have the names of the columns.
Sheet sheetOfCells(std::vector<std::vector<std::string>> rows);

/// Parses a number with a decimal point or a decimal comma.
std::optional<double> numberIn(std::string cell);

}  // namespace latticegas
