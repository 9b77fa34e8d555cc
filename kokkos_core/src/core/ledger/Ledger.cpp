#include "core/ledger/Ledger.hpp"

#include <utility>

namespace latticegas {

Ledger::Ledger()
    : counts_("LatticeGas::Step::ledger", static_cast<std::size_t>(shardCount) * shardLength),
      onHost_(Kokkos::create_mirror_view(counts_)) {
  static_assert(shardLength >= Budget::accountCount * mostSides);
}

void Ledger::collect(const Device& space, const Ranks& ranks, Lattice lattice,
                     Budget& budget) const {
  Kokkos::deep_copy(space, onHost_, counts_);
  waitFor(space);
  std::array<std::int64_t, shardLength> totals{};
  for (int shard = 0; shard < shardCount; ++shard) {
    for (int entry = 0; entry < shardLength; ++entry) {
      totals[entry] += std::exchange(onHost_(shard * shardLength + entry), 0);
    }
  }
  Kokkos::deep_copy(space, counts_, onHost_);
  waitFor(space);
  totals = ranks.sum(totals);
  for (int index = 0; index < Budget::accountCount; ++index) {
    const auto account = static_cast<Budget::Account>(index);
    for (int part = 0; part < Budget::partCount(account, lattice); ++part) {
      budget.at(account, part) += totals[index * mostSides + part];
    }
  }
}

}  // namespace latticegas
