#pragma once

#include <vector>

#include "core/runtime/Runtime.hpp"
#include "fchc/boundaries/Face.hpp"

namespace latticegas::fchc {

/// Completes the propagation at free-slip walls. Two particles that have bounced back at
/// neighbouring sites, on their ways towards each other, change places. The result is a specular
/// reflection, in which each moves on along the wall. Like propagation, it is its own inverse.
class FreeSlipWalls {
 public:
  FreeSlipWalls(const Planes& planes, const StateInfo& info);

  /// It needs the halo as the step has left it.
  void apply(const Device& space) const;

 private:
  Planes planes_;
  std::vector<Face> faces_;
};

}  // namespace latticegas::fchc
