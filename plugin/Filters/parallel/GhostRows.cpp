#include "parallel/GhostRows.hpp"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

#include "data/Arrays.hpp"
#include "parallel/Redistribution.hpp"

namespace latticegas {
namespace {

void markGhosts(vtkFieldData* data, vtkIdType perRow, Rows all, Rows own, unsigned char mark) {
  unsigned char* marks = addArray<vtkUnsignedCharArray>(
                             data, vtkDataSetAttributes::GhostArrayName(), perRow * all.count)
                             ->GetPointer(0);
  for (int row = all.first; row < all.end(); ++row) {
    marks = std::fill_n(marks, perRow, own.has(row) ? 0 : mark);
  }
}

}  // namespace

void addGhostRows(const Ranks& ranks, int levels, vtkImageData* image) {
  const std::vector<Box> held = ranks.gather(std::vector{Box::of(image)});
  std::vector<Box> owned = held;
  std::vector<Box*> full;
  for (Box& box : owned) {
    if (box.pointCount() > 0) {
      full.push_back(&box);
    }
  }
  if (full.empty()) {
    return;
  }
  const Box whole{full.front()->columns,
                  {full.front()->rows.first, full.back()->rows.end() - full.front()->rows.first}};
  if (full.size() > 1 && full.back()->rows.count == 1) {
    // A last row on its own would be a line, not a surface.
    ++full[full.size() - 2]->rows.count;
    *full.back() = {};
  }
  std::vector<Box> pieces;
  for (const Box& box : owned) {
    const int more = std::clamp(levels, 0, whole.rows.count);
    pieces.push_back(
        whole.overlap({box.columns, {box.rows.first - more, box.rows.count + 2 * more + 1}}));
  }

  const Redistribution plan(ranks, held, pieces);
  vtkPointData* data = image->GetPointData();
  for (int index = 0; index < data->GetNumberOfArrays(); ++index) {
    data->AddArray(plan.move(data->GetArray(index), false));
  }
  const Box& piece = pieces[ranks.rank()];
  const Rows own = owned[ranks.rank()].rows;
  piece.applyTo(image);
  markGhosts(data, piece.columns.count, piece.rows, own, vtkDataSetAttributes::DUPLICATEPOINT);
  if (levels > 0 && piece.pointCount() > 0 && piece.rows.count > 1) {
    markGhosts(image->GetCellData(), std::max(piece.columns.count - 1, 1),
               {piece.rows.first, piece.rows.count - 1}, own, vtkDataSetAttributes::DUPLICATECELL);
  }
}

}  // namespace latticegas
