#pragma once

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <vector>

#include "scans/Box.hpp"

namespace latticegas {

/// An array of the same name and kind, whose values are not set.
vtkSmartPointer<vtkDataArray> newArrayLike(vtkDataArray* model, std::size_t tuples);

/// Moves point arrays from the box that each rank holds to the one that it wants.
class Redistribution {
 public:
  /// Throws unless every wanted point is held somewhere.
  Redistribution(Ranks ranks, std::vector<Box> held, std::vector<Box> wanted);

  /// Returns a new array for the wanted box. If `mayBorrow`, it points into `source` where that
  /// already holds the box contiguously.
  [[nodiscard]] vtkSmartPointer<vtkDataArray> move(vtkDataArray* source, bool mayBorrow) const;

 private:
  [[nodiscard]] Box boxSent(int from, int to) const;

  Ranks ranks_;
  std::vector<Box> held_;
  std::vector<Box> wanted_;
};

}  // namespace latticegas
