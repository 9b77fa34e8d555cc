#pragma once

#include <algorithm>
#include <latticegas/Simulation.hpp>
#include <numeric>

#include "core/runtime/Runtime.hpp"
#include "fchc/rules/Chains.hpp"

namespace latticegas::fchc {

/// `Chains::run` for any number of sites, on a CPU.
using RunChains = void (*)(const ChainRule&, const RandomStream&, int sweep,
                           ChainSite* const* sites, int count, MoveCounts&);

/// The kernel must run on this machine. The result is null in a build for GPUs.
RunChains runChainsFor(Kernel kernel, ChainRule::Energy energy);

/// Collects the sites of one CPU thread, until they fill several vectors.
class ChainBatch {
 public:
  static constexpr int capacity = 128;

  ChainBatch(RunChains runChains, const ChainRule& rule, const RandomStream& random, int sweep)
      : run_(runChains), rule_(rule), random_(random), sweep_(sweep) {}

  /// Call it only while the batch is not `isFull`.
  ChainSite& add() { return sites_[count_++]; }
  [[nodiscard]] bool isFull() const { return count_ == capacity; }

  /// Runs the chains, calls `store(site)` for each site, and empties the batch.
  template <typename Store>
  void run(MoveCounts& counts, const Store& store) {
    ChainSite* order[capacity];
    std::iota(std::begin(order), std::end(order), &sites_[0]);
    // A vector takes as long as its longest chain, so chains of similar length go together.
    std::sort(order, order + count_, [](const ChainSite* one, const ChainSite* other) {
      return one->stages > other->stages;
    });
    run_(rule_, random_, sweep_, order, count_, counts);
    std::for_each_n(sites_, count_, store);
    count_ = 0;
  }

 private:
  RunChains run_;
  const ChainRule& rule_;
  const RandomStream& random_;
  int sweep_;
  int count_ = 0;
  ChainSite sites_[capacity];
};

/// The chain of one site, as a GPU's thread runs it.
template <ChainRule::Energy Energy>
LATTICEGAS_KERNEL void runAlone(const ChainRule& rule, const RandomStream& random, int sweep,
                                ChainSite& site, MoveCounts& counts) {
  ChainSite* const only = &site;
  Chains<Energy, 1, !deviceIsHost>::run(rule, random, sweep, &only, 1, counts);
}

}  // namespace latticegas::fchc
