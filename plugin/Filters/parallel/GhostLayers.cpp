#include "parallel/GhostLayers.hpp"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

#include "data/Arrays.hpp"
#include "data/Images.hpp"
#include "parallel/Redistribution.hpp"

namespace latticegas {
namespace {

void markGhosts(vtkFieldData* data, const Box& all, int axis, Rows own, unsigned char mark) {
  unsigned char* marks =
      addArray<vtkUnsignedCharArray>(data, vtkDataSetAttributes::GhostArrayName(),
                                     static_cast<vtkIdType>(all.pointCount()))
          ->GetPointer(0);
  all.forEachRow([&](Site first) {
    marks = std::fill_n(marks, all.along[0].count,
                        own.has(axis == 2 ? first.slice : first.row) ? 0 : mark);
  });
}

Box cellsOf(Box points) {
  for (Rows& range : points.along) {
    range.count = std::max(range.count - 1, 1);
  }
  return points;
}

}  // namespace

void addGhostLayers(const Ranks& ranks, int levels, vtkImageData* image) {
  const std::vector<Box> held = ranks.gather(std::vector{boxOf(image)});
  const Box whole = Box::round(held);
  const int axis = whole.layerAxis();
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
  if (full.size() > 1 && full.back()->along[axis].count == 1) {
    // A last layer on its own would have no cells of the image's kind.
    ++full[full.size() - 2]->along[axis].count;
    *full.back() = {};
  }
  std::vector<Box> pieces;
  for (const Box& box : owned) {
    const int more = std::clamp(levels, 0, whole.along[axis].count);
    const Rows own = box.along[axis];
    pieces.push_back(whole.overlap(box.with(axis, {own.first - more, own.count + 2 * more + 1})));
  }

  const Redistribution plan(ranks, held, pieces);
  vtkPointData* data = image->GetPointData();
  for (int index = 0; index < data->GetNumberOfArrays(); ++index) {
    data->AddArray(plan.move(data->GetArray(index), false));
  }
  const Box& piece = pieces[ranks.rank()];
  const Rows own = owned[ranks.rank()].along[axis];
  setBox(piece, image);
  markGhosts(data, piece, axis, own, vtkDataSetAttributes::DUPLICATEPOINT);
  if (levels > 0 && piece.pointCount() > 0 && piece.along[axis].count > 1) {
    markGhosts(image->GetCellData(), cellsOf(piece), axis, own,
               vtkDataSetAttributes::DUPLICATECELL);
  }
}

}  // namespace latticegas
