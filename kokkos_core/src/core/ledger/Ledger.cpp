#include "core/ledger/Ledger.hpp"

#include <utility>

namespace latticegas {

Ledger::Ledger()
    : counts_("LatticeGas::Step::ledger", static_cast<std::size_t>(pageCount) * pageLength),
      onHost_(Kokkos::create_mirror_view(counts_)) {
  static_assert(pageLength >= Budget::accountCount * mostSides);
}

void Ledger::collect(const Device& space, const Ranks& ranks, Lattice lattice,
                     Budget& budget) const {
  Kokkos::deep_copy(space, onHost_, counts_);
  waitFor(space);
  std::array<std::int64_t, pageLength> totals{};
  for (int page = 0; page < pageCount; ++page) {
    for (int entry = 0; entry < pageLength; ++entry) {
      totals[entry] += std::exchange(onHost_(page * pageLength + entry), 0);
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
