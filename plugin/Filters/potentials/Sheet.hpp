#pragma once

#include <optional>
#include <string>
#include <vector>

class vtkTable;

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

/// ParaView's CSV reader turns empty cells into zeros, and cuts numbers at decimal commas. So its
/// file is read again. `separators` are tried beside the usual ones.
Sheet sheetOfFile(const std::string& file, const std::string& separators);

/// The names of the columns are its first line.
Sheet sheetOfTable(vtkTable* table);

/// With a decimal point or a decimal comma.
std::optional<double> numberIn(std::string cell);

}  // namespace latticegas
