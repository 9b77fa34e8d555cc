#pragma once

#include <latticegas/Boundaries.hpp>
#include <latticegas/Ranks.hpp>

#include "core/runtime/Runtime.hpp"

namespace latticegas {

/// The part of a budget that kernels have counted since it was last collected.
class Ledger {
 public:
  /// Threads that write to different pages do not wait for each other.
  explicit Ledger(int pageCount = 1);

  KOKKOS_FUNCTION void add(Budget::Account account, int part, std::int64_t amount,
                           int page = 0) const {
    if (amount != 0) {
      Kokkos::atomic_add(&counts_(page * pageLength + account * mostSides + part), amount);
    }
  }
  /// To the first two parts.
  KOKKOS_FUNCTION void add(Budget::Account account, LatticeVector amounts) const {
    add(account, 0, amounts.x);
    add(account, 1, amounts.y);
  }

  /// Moves the counts of all ranks into a budget, once the work on `space` is done.
  void collect(const Device& space, const Ranks& ranks, Lattice lattice, Budget& budget) const;

 private:
  static constexpr int pageLength = 40;  // Whole cache lines.

  DeviceArray<std::int64_t> counts_;
  decltype(Kokkos::create_mirror_view(counts_)) onHost_;
};

}  // namespace latticegas
