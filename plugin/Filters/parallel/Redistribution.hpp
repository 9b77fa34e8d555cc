#pragma once

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <latticegas/Lattice.hpp>
#include <latticegas/Ranks.hpp>
#include <vector>

class vtkImageData;

namespace latticegas {

/// Points of a flat image, by their indices.
struct Box {
  Rows columns;
  Rows rows;

  static Box of(vtkImageData* image);
  /// Keeps the plane along z.
  void applyTo(vtkImageData* image) const;

  [[nodiscard]] Size size() const { return {columns.count, rows.count}; }
  [[nodiscard]] std::size_t pointCount() const { return size().siteCount(); }
  [[nodiscard]] std::size_t indexOf(int column, int row) const {
    return size().indexOf({column - columns.first, row - rows.first});
  }
  [[nodiscard]] Box overlap(const Box& other) const;
  [[nodiscard]] bool holds(const Box& other) const {
    return overlap(other).pointCount() == other.pointCount();
  }
};

/// An array of the same name and kind, whose values are not set.
vtkSmartPointer<vtkDataArray> newArrayLike(vtkDataArray* model, std::size_t tuples);

/// Moves point arrays from the box that each rank holds to the one that it wants.
class Redistribution {
 public:
  /// Throws unless every wanted point is held somewhere.
  Redistribution(Ranks ranks, std::vector<Box> held, std::vector<Box> wanted);

  /// A new array. If `mayBorrow`, it points into `source` where that has all its rows already.
  [[nodiscard]] vtkSmartPointer<vtkDataArray> move(vtkDataArray* source, bool mayBorrow) const;

 private:
  [[nodiscard]] Box traffic(int from, int to) const;

  Ranks ranks_;
  std::vector<Box> held_;
  std::vector<Box> wanted_;
};

}  // namespace latticegas
