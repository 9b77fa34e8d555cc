#include "input/InputTable.hpp"

#include <vtkDataArray.h>
#include <vtkDelimitedTextReader.h>
#include <vtkTable.h>

#include <iomanip>
#include <latticegas/Error.hpp>

namespace latticegas {
namespace {

std::string cellOf(vtkAbstractArray* column, vtkIdType row) {
  if (column->GetNumberOfComponents() != 1 || row >= column->GetNumberOfTuples()) {
    return {};
  }
  auto* numbers = vtkDataArray::SafeDownCast(column);
  return numbers != nullptr ? joined(std::setprecision(17), numbers->GetComponent(row, 0))
                            : std::string(column->GetVariantValue(row).ToString());
}

}  // namespace

PotentialRows rowsOfInput(vtkDataObject* data, vtkAlgorithm* producer) {
  // ParaView's CSV reader turns empty cells into zeros, and cuts numbers at decimal commas. So its
  // file is read again.
  if (auto* reader = vtkDelimitedTextReader::SafeDownCast(producer);
      reader != nullptr && reader->GetFileName() != nullptr) {
    const char* const separators = reader->GetFieldDelimiterCharacters();
    return rowsOfFile(reader->GetFileName(), separators != nullptr ? separators : "");
  }
  vtkTable* const table = vtkTable::SafeDownCast(data);
  if (table == nullptr) {
    throw Error("Potential is Table, but the input Table is ",
                data != nullptr ? data->GetClassName() : "not connected",
                ". Connect a table of r and phi, such as a CSV file, with Edit > Change Input.");
  }
  std::vector<std::vector<std::string>> cells(table->GetNumberOfRows() + 1);
  for (vtkIdType index = 0; index < table->GetNumberOfColumns(); ++index) {
    vtkAbstractArray* column = table->GetColumn(index);
    cells[0].emplace_back(column->GetName() != nullptr ? column->GetName() : "");
    for (vtkIdType row = 0; row < table->GetNumberOfRows(); ++row) {
      cells[row + 1].push_back(cellOf(column, row));
    }
  }
  return rowsOfCells(std::move(cells));
}

}  // namespace latticegas
