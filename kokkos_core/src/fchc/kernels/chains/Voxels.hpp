#pragma once

#include "core/runtime/Launch.hpp"

namespace latticegas::fchc {

/// Queues `body(Site)` for each site of a box of this size.
template <typename Body>
void forEachVoxel(const char* label, const Device& space, Size size, const Body& body) {
  forEachCell(
      label, space, size.rows * size.slices, size.columns, KOKKOS_LAMBDA(int line, int column) {
        body(Site{column, line % size.rows, line / size.rows});
      });
}

}  // namespace latticegas::fchc
