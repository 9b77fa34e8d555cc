#pragma once

#include "core/potentials/Window.hpp"
#include "core/runtime/Launch.hpp"
#include "fchc/kernels/chains/ChainBatch.hpp"
#include "fchc/kernels/vector/Gather.hpp"

namespace latticegas::fchc {

/// A site with each particle in the opposite channel, as a collision leaves it in the planes.
LATTICEGAS_KERNEL Occupancy reversedChannels(Occupancy site) {
  site = (site & 0x555555) << 1 | (site >> 1 & 0x555555);
  return (site & 0x333333) << 2 | (site >> 2 & 0x333333);
}

/// What the kernels that run chains share, as raw pointers.
struct ChainWork {
  const ChainRule* rule;
  ChainRule::Energy energy;
  RunChains runOnCpu;
  Gathers gathers;
  /// The window of the couplings of order 1. Its charges are null if the rule has no such
  /// couplings.
  Window firstOrder;
  /// The counts of proposed and accepted moves, in `tallyShards` shards, so that a GPU's threads do
  /// not contend.
  std::int64_t* tally;
  int tallyShards;

  LATTICEGAS_KERNEL void record(std::int64_t item, MoveCounts counts) const {
    addAtomically(tally + 2 * (item % tallyShards), counts.proposed);
    addAtomically(tally + 2 * (item % tallyShards) + 1, counts.accepted);
  }

  /// `sums` has room for `firstOrderSumCount`.
  LATTICEGAS_KERNEL void gatherFirstOrder(Site site, std::int32_t* sums) const {
    if (deviceIsHost && gathers.ofFirstOrder != nullptr) {
      gathers.ofFirstOrder(firstOrder, site, sums);
    } else {
      firstOrder.gather<firstOrderSumCount>(site, sums);
    }
  }
};

}  // namespace latticegas::fchc
