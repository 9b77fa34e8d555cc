#pragma once

#include <latticegas/Boundaries.hpp>
#include <latticegas/Ranks.hpp>

#include "core/runtime/Launch.hpp"

namespace latticegas {

/// The part of a budget that kernels have counted since it was last collected.
class Ledger {
 public:
  Ledger();

  /// Threads that pass different shards, such as their rows, seldom contend for a counter.
  KOKKOS_FUNCTION void add(Budget::Account account, int part, std::int64_t amount,
                           int shard) const {
    addAtomically(&counts_(shard % shardCount * shardLength + account * mostSides + part), amount);
  }
  /// Adds to the first two parts of an account.
  KOKKOS_FUNCTION void add(Budget::Account account, LatticeVector amounts, int shard) const {
    add(account, 0, amounts.x, shard);
    add(account, 1, amounts.y, shard);
  }

  /// Moves the counts of all ranks into a budget, once the work on `space` is done.
  void collect(const Device& space, const Ranks& ranks, Lattice lattice, Budget& budget) const;

 private:
  static constexpr int shardCount = 61;
  static constexpr int shardLength = 48;  // A whole number of cache lines.

  DeviceArray<std::int64_t> counts_;
  decltype(Kokkos::create_mirror_view(counts_)) onHost_;
};

}  // namespace latticegas
