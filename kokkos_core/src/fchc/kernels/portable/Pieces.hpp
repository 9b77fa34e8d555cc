#pragma once

#include "core/runtime/Launch.hpp"
#include "fchc/storage/Planes.hpp"

namespace latticegas::fchc {

/// Calls `body(slice, word, piece)` for `pieces` pieces of each panel. Neighbouring items have
/// neighbouring memory.
template <typename Body>
void forEachPiece(const char* label, const Device& space, const Planes& planes, int pieces,
                  const Body& body) {
  const int words = planes.words;
  forEachItem(
      label, space, planes.panel(planes.size.slices, 0) * pieces, KOKKOS_LAMBDA(std::int64_t item) {
        const std::int64_t panel = item / pieces;
        body(static_cast<int>(panel / words), static_cast<int>(panel % words),
             static_cast<int>(item % pieces));
      });
}

}  // namespace latticegas::fchc
