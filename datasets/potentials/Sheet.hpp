#pragma once

#include <optional>
#include <string>
#include <vector>

namespace latticegas {

/// A small table as its user wrote it, with titles, names and units among the rows.
struct Sheet {
  struct Line {
    std::vector<std::string> cells;  ///< Without empty ones at the end.
    std::size_t number = 0;          ///< From 1.
    bool isComment = false;
  };

  std::vector<Line> lines;  ///< Without empty ones.
  char separator = ',';
  std::string file;  ///< Empty if it was not read from one.
};

/// `separators` are tried beside the usual ones.
Sheet sheetOfFile(const std::string& file, const std::string& separators);

/// The rows are of one length, and the first may have the names of the columns.
Sheet sheetOfCells(std::vector<std::vector<std::string>> rows);

/// With a decimal point or a decimal comma.
std::optional<double> numberIn(std::string cell);

}  // namespace latticegas
