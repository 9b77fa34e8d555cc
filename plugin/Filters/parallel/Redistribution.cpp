#include "parallel/Redistribution.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>

namespace latticegas {
namespace {

/// The values of a box, row by row.
struct BoxValues {
  Box box;
  char* bytes;
};

void copyBox(const Box& part, const BoxValues& from, const BoxValues& to, std::size_t tupleBytes) {
  part.forEachRow([&](Site first) {
    std::copy_n(from.bytes + from.box.indexOf(first) * tupleBytes, part.along[0].count * tupleBytes,
                to.bytes + to.box.indexOf(first) * tupleBytes);
  });
}

/// Whether the points of a part follow each other in the array of a box.
bool isUnbrokenIn(const Box& box, const Box& part) {
  const auto& [x, y, z] = part.along;
  return box.holds(part) && part.pointCount() > 0 &&
         box.indexOf({x.end() - 1, y.end() - 1, z.end() - 1}) + 1 ==
             box.indexOf({x.first, y.first, z.first}) + part.pointCount();
}

}  // namespace

vtkSmartPointer<vtkDataArray> newArrayLike(vtkDataArray* model, std::size_t tuples) {
  auto array =
      vtkSmartPointer<vtkDataArray>::Take(vtkDataArray::CreateDataArray(model->GetDataType()));
  array->SetName(model->GetName());
  array->SetNumberOfComponents(model->GetNumberOfComponents());
  array->CopyComponentNames(model);
  if (!array->SetNumberOfValues(static_cast<vtkIdType>(tuples) * model->GetNumberOfComponents())) {
    throw std::bad_alloc();
  }
  preferLargePages(array->GetVoidPointer(0), array->GetNumberOfValues() * array->GetDataTypeSize());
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
            [](const Box& a, const Box& b) { return a.along[0].first < b.along[0].first; });
  own.forEachRow([&](Site point) {
    for (const Box& part : parts) {
      const auto& [x, y, z] = part.along;
      point.column =
          x.has(point.column) && y.has(point.row) && z.has(point.slice) ? x.end() : point.column;
    }
    if (point.column < own.along[0].end()) {
      throw Error("No rank holds the point (", point.column, ", ", point.row, ", ", point.slice,
                  ") of the input. Correct the filter before this one.");
    }
  });
}

Box Redistribution::boxSent(int from, int to) const {
  return held_[to].holds(wanted_[to]) ? Box{} : held_[from].overlap(wanted_[to]);
}

vtkSmartPointer<vtkDataArray> Redistribution::move(vtkDataArray* source, bool mayBorrow) const {
  const int rank = ranks_.rank();
  const std::size_t tupleBytes =
      static_cast<std::size_t>(source->GetNumberOfComponents()) * source->GetDataTypeSize();
  const BoxValues held{held_[rank], static_cast<char*>(source->GetVoidPointer(0))};
  const Box& box = wanted_[rank];
  const bool borrows = mayBorrow && isUnbrokenIn(held.box, box);
  vtkSmartPointer<vtkDataArray> result = newArrayLike(source, borrows ? 0 : box.pointCount());
  if (borrows) {
    result->SetVoidArray(
        held.bytes +
            held.box.indexOf({box.along[0].first, box.along[1].first, box.along[2].first}) *
                tupleBytes,
        static_cast<vtkIdType>(box.pointCount()) * source->GetNumberOfComponents(), 1);
  }
  const BoxValues wanted{box, static_cast<char*>(result->GetVoidPointer(0))};

  const std::vector<int> peers = ranks_.peers();
  std::size_t most = 0;
  for (const int peer : peers) {
    most = std::max({most, boxSent(rank, peer).pointCount(), boxSent(peer, rank).pointCount()});
  }
  std::vector<char> buffer(2 * most * tupleBytes);
  ranks_.agree();
  for (const int peer : peers) {
    const BoxValues sent{boxSent(rank, peer), buffer.data()};
    const BoxValues received{boxSent(peer, rank), buffer.data() + most * tupleBytes};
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
