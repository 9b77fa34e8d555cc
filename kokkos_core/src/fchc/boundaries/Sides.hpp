#pragma once

#include <functional>
#include <latticegas/State.hpp>
#include <vector>

#include "core/ledger/Ledger.hpp"
#include "core/random/Random.hpp"
#include "fchc/boundaries/FreeSlipWalls.hpp"

namespace latticegas::fchc {

/// Propagation treats every side that is not periodic as a no-slip wall. This then corrects the
/// outermost sites of the other kinds, so that no stepper needs to know of them.
class Sides {
 public:
  Sides(const Planes& planes, const StateInfo& info, const Ledger& ledger);

  /// Whether any side, on any rank, needs a correction after each step.
  static bool needCorrections(const Boundaries& sides);

  void apply(const Device& space, RandomStream random) const;

 private:
  FreeSlipWalls freeSlipWalls_;
  std::vector<std::function<void(const Device&, RandomStream)>> corrections_;
};

}  // namespace latticegas::fchc
