#include "core/ledger/Ledger.hpp"

#include <utility>

namespace latticegas {

Ledger::Ledger(int pageCount)
    : counts_("LatticeGas::Step::ledger", static_cast<std::size_t>(pageCount) * pageLength),
      onHost_(Kokkos::create_mirror_view(counts_)) {
  static_assert(pageLength >= Budget::accountCount * mostSides);
}

void Ledger::collect(const Device& space, const Ranks& ranks, Lattice lattice,
                     Budget& budget) const {
  Kokkos::deep_copy(space, onHost_, counts_);
  space.fence();
  std::array<std::int64_t, pageLength> totals{};
  for (std::size_t entry = 0; entry < onHost_.size(); ++entry) {
    totals[entry % pageLength] += std::exchange(onHost_(entry), 0);
  }
  Kokkos::deep_copy(space, counts_, onHost_);
  space.fence();
  totals = ranks.sum(totals);
  for (int index = 0; index < Budget::accountCount; ++index) {
    const auto account = static_cast<Budget::Account>(index);
    for (int part = 0; part < Budget::partCount(account, lattice); ++part) {
      budget.at(account, part) += totals[index * mostSides + part];
    }
  }
}

}  // namespace latticegas
