#pragma once

#include <functional>
#include <vector>

#include "core/random/Random.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

/// Propagation treats every side that is not periodic as a no-slip wall. This then corrects the
/// outermost sites of the other kinds, so that no stepper needs to know of them.
class Sides {
 public:
  explicit Sides(const StateInfo& info);

  void apply(const Device& space, const DeviceLattice& lattice, RandomStream random) const;

 private:
  std::vector<std::function<void(const Device&, const DeviceLattice&, RandomStream)>> corrections_;
};

}  // namespace latticegas
