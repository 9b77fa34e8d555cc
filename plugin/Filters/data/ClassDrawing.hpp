#pragma once

#include "data/ClassList.hpp"

class vtkPolyData;

namespace latticegas {

/// Lays the states out in rows, with a polygon for each channel: an arrow or a disc for a particle,
/// and a thin spoke for none. Cells have the arrays `Color`, `Member` and `Channel`.
void drawClass(const std::vector<ClassMember>& members, const std::vector<Vector>& directions,
               vtkPolyData* drawing);

}  // namespace latticegas
