#pragma once

#include <latticegas/Boundaries.hpp>
#include <latticegas/Ranks.hpp>
#include <utility>

#include "core/runtime/Runtime.hpp"

namespace latticegas {

/// The part of a budget that kernels have counted since it was last collected.
class Ledger {
 public:
  /// Where each entry starts. Those of inflows have a value for each side, the others two.
  enum Entry {
    WaterInflow = 0,
    OilInflow = WaterInflow + sideCount,
    OfForce = OilInflow + sideCount,
    OfWalls = OfForce + 2,
    OfOpenSides = OfWalls + 2,
    Kicks = OfOpenSides + 2,
    End = Kicks + 2,
  };

  KOKKOS_FUNCTION void add(Entry entry, int part, std::int64_t amount) const {
    if (amount != 0) {
      Kokkos::atomic_add(&counts_(entry + part), amount);
    }
  }
  KOKKOS_FUNCTION void add(Entry entry, LatticeVector impulse) const {
    add(entry, 0, impulse.x);
    add(entry, 1, impulse.y);
  }

  /// Moves the counts of all ranks into a budget, once the work on `space` is done.
  void collect(const Device& space, const Ranks& ranks, Budget& budget) const {
    Kokkos::deep_copy(space, onHost_, counts_);
    space.fence();
    ranks.sum(onHost_.data(), onHost_.size());
    const auto addTo = [&](Entry entry, auto& values) {
      for (std::size_t part = 0; part < values.size(); ++part) {
        values[part] += std::exchange(onHost_(entry + part), 0);
      }
    };
    addTo(WaterInflow, budget.waterInflow);
    addTo(OilInflow, budget.oilInflow);
    addTo(OfForce, budget.ofForce);
    addTo(OfWalls, budget.ofWalls);
    addTo(OfOpenSides, budget.ofOpenSides);
    addTo(Kicks, budget.kicksGivenAndLost);
    Kokkos::deep_copy(space, counts_, onHost_);
    space.fence();
  }

 private:
  DeviceArray<std::int64_t> counts_{"LatticeGas::Step::ledger", std::size_t{End}};
  DeviceArray<std::int64_t>::HostMirror onHost_ = Kokkos::create_mirror_view(counts_);
};

}  // namespace latticegas
