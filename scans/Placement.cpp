#include "scans/Placement.hpp"

namespace latticegas {

void Placement::moveOrigin(Vector distance) {
  const Vector shift = turned(distance);
  for (int axis = 0; axis < 3; ++axis) {
    origin[axis] += shift.along(axis);
  }
}

Placement Placement::ofCells(Vector edges) const {
  Placement cells = *this;
  for (int axis = 0; axis < 3; ++axis) {
    cells.spacing[axis] *= edges.along(axis);
  }
  const auto toCentre = [&](int axis) { return (cells.spacing[axis] - spacing[axis]) / 2; };
  cells.moveOrigin({toCentre(0), toCentre(1), toCentre(2)});
  return cells;
}

Vector Placement::turned(Vector v) const {
  if (direction == Placement().direction) {
    return v;
  }
  const auto along = [&](std::size_t axis) {
    return v.dot({direction[3 * axis], direction[3 * axis + 1], direction[3 * axis + 2]});
  };
  return {along(0), along(1), along(2)};
}

SymmetricTensor Placement::turned(const SymmetricTensor& t) const {
  const Vector columns[] = {turned(Vector{t.xx, t.xy, t.xz}), turned(Vector{t.xy, t.yy, t.yz}),
                            turned(Vector{t.xz, t.yz, t.zz})};
  const auto row = [&](int axis) {
    return turned(Vector{columns[0].along(axis), columns[1].along(axis), columns[2].along(axis)});
  };
  return {row(0).x, row(1).y, row(0).y, row(2).z, row(1).z, row(0).z};
}

}  // namespace latticegas
