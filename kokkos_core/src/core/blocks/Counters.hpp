#pragma once

#include "core/runtime/Launch.hpp"

namespace latticegas {

/// Adds `factor` times `source` to `target`. `Counts` must consist of 64-bit integers alone.
template <typename Counts>
void addMultiple(const Device& space, const DeviceArray<Counts>& target,
                 const DeviceArray<Counts>& source, int factor) {
  constexpr std::size_t bytes = sizeof(Counts);
  auto* const sums = reinterpret_cast<std::int64_t*>(target.data());
  const auto* const terms = reinterpret_cast<const std::int64_t*>(source.data());
  forEachItem(
      "LatticeGas::Observables::addCounters", space,
      static_cast<std::int64_t>(target.size() * (bytes / sizeof(std::int64_t))),
      KOKKOS_LAMBDA(std::int64_t index) { sums[index] += factor * terms[index]; });
}

}  // namespace latticegas
