#include "parallel/Redistribution.hpp"

#include <vtkImageData.h>

#include <algorithm>
#include <latticegas/Error.hpp>

namespace latticegas {
namespace {

/// The values of a box, row by row.
struct BoxValues {
  Box box;
  char* bytes;
};

void copyBox(const Box& part, const BoxValues& from, const BoxValues& to, std::size_t tupleBytes) {
  for (int row = part.rows.first; row < part.rows.end() && part.columns.count > 0; ++row) {
    std::copy_n(from.bytes + from.box.indexOf(part.columns.first, row) * tupleBytes,
                part.columns.count * tupleBytes,
                to.bytes + to.box.indexOf(part.columns.first, row) * tupleBytes);
  }
}

}  // namespace

Box Box::of(vtkImageData* image) {
  const int* extent = image->GetExtent();
  return image->GetNumberOfPoints() > 0
             ? Box{{extent[0], extent[1] - extent[0] + 1}, {extent[2], extent[3] - extent[2] + 1}}
             : Box{};
}

void Box::applyTo(vtkImageData* image) const {
  const int plane = image->GetExtent()[4];
  if (pointCount() > 0) {
    image->SetExtent(columns.first, columns.end() - 1, rows.first, rows.end() - 1, plane, plane);
  } else {
    image->SetExtent(0, -1, 0, -1, 0, -1);
  }
}

Box Box::overlap(const Box& other) const {
  const auto common = [](Rows a, Rows b) {
    const int first = std::max(a.first, b.first);
    return Rows{first, std::max(0, std::min(a.end(), b.end()) - first)};
  };
  return {common(columns, other.columns), common(rows, other.rows)};
}

vtkSmartPointer<vtkDataArray> newArrayLike(vtkDataArray* model, std::size_t tuples) {
  auto array =
      vtkSmartPointer<vtkDataArray>::Take(vtkDataArray::CreateDataArray(model->GetDataType()));
  array->SetName(model->GetName());
  array->SetNumberOfComponents(model->GetNumberOfComponents());
  array->CopyComponentNames(model);
  if (!array->SetNumberOfValues(static_cast<vtkIdType>(tuples) * model->GetNumberOfComponents())) {
    throw std::bad_alloc();
  }
  return array;
}

Redistribution::Redistribution(Ranks ranks, std::vector<Box> held, std::vector<Box> wanted)
    : ranks_(std::move(ranks)), held_(std::move(held)), wanted_(std::move(wanted)) {
  std::vector<Box> parts;
  const Box& own = wanted_[ranks_.rank()];
  for (const Box& box : held_) {
    if (box.overlap(own).pointCount() > 0) {
      parts.push_back(box.overlap(own));
    }
  }
  std::sort(parts.begin(), parts.end(),
            [](const Box& a, const Box& b) { return a.columns.first < b.columns.first; });
  for (int row = own.rows.first; row < own.rows.end(); ++row) {
    int column = own.columns.first;
    for (const Box& part : parts) {
      column = part.rows.has(row) && part.columns.has(column) ? part.columns.end() : column;
    }
    if (column < own.columns.end()) {
      throw Error("No rank holds the point (", column, ", ", row, ") of the input. ",
                  "Correct the filter before this one.");
    }
  }
}

Box Redistribution::traffic(int from, int to) const {
  return held_[to].holds(wanted_[to]) ? Box{} : held_[from].overlap(wanted_[to]);
}

vtkSmartPointer<vtkDataArray> Redistribution::move(vtkDataArray* source, bool mayBorrow) const {
  const int rank = ranks_.rank();
  const std::size_t tupleBytes =
      static_cast<std::size_t>(source->GetNumberOfComponents()) * source->GetDataTypeSize();
  const BoxValues held{held_[rank], static_cast<char*>(source->GetVoidPointer(0))};
  const Box& box = wanted_[rank];
  const bool borrows =
      mayBorrow && held.box.holds(box) && held.box.columns.count == box.columns.count;
  vtkSmartPointer<vtkDataArray> result = newArrayLike(source, borrows ? 0 : box.pointCount());
  if (borrows) {
    result->SetVoidArray(
        held.bytes + held.box.indexOf(box.columns.first, box.rows.first) * tupleBytes,
        static_cast<vtkIdType>(box.pointCount()) * source->GetNumberOfComponents(), 1);
  }
  const BoxValues wanted{box, static_cast<char*>(result->GetVoidPointer(0))};

  const std::vector<int> peers = ranks_.peers();
  std::size_t most = 0;
  for (const int peer : peers) {
    most = std::max({most, traffic(rank, peer).pointCount(), traffic(peer, rank).pointCount()});
  }
  std::vector<char> buffer(2 * most * tupleBytes);
  ranks_.agree();
  for (const int peer : peers) {
    const BoxValues sent{traffic(rank, peer), buffer.data()};
    const BoxValues received{traffic(peer, rank), buffer.data() + most * tupleBytes};
    copyBox(sent.box, held, sent, tupleBytes);
    ranks_.exchange().swap(peer, sent.bytes, sent.box.pointCount() * tupleBytes, received.bytes,
                           received.box.pointCount() * tupleBytes);
    copyBox(received.box, received, wanted, tupleBytes);
  }
  if (!borrows) {
    copyBox(held.box.overlap(box), held, wanted, tupleBytes);
  }
  return result;
}

}  // namespace latticegas
