#pragma once

#include <vector>

#include "rules/Couplings.hpp"
#include "runtime/Runtime.hpp"

namespace latticegas {

/// Charges on a periodic lattice, and the couplings by which a site feels those round it.
template <int SumCount>
class ChargeField {
 public:
  ChargeField(const Couplings& couplings, Size size)
      : size_(size),
        slotsPerSite_(couplings.slotsPerSite),
        charges_("LatticeGas::Step::charges", size.rows, size.columns * slotsPerSite_),
        runs_(toDevice("LatticeGas::Step::runs", runsOf(couplings.offsets))),
        values_(toDevice("LatticeGas::Step::couplings", couplings.values)) {}

  [[nodiscard]] KOKKOS_FUNCTION int slotsPerSite() const { return slotsPerSite_; }

  [[nodiscard]] KOKKOS_FUNCTION std::int8_t& charge(Site site, int slot = 0) const {
    return charges_(site.row, site.column * slotsPerSite_ + slot);
  }

  /// Adds each charge within reach, times its couplings, to the sums.
  KOKKOS_FUNCTION void gather(Site site, int (&sums)[SumCount]) const {
    const std::int16_t* coupling = values_.data();
    for (std::size_t run = 0; run < runs_.extent(0); ++run) {
      Site next = shifted(size_, site, runs_(run).first);
      // On a narrow lattice a run may wrap several times.
      for (int left = runs_(run).length; left > 0; next.column = 0) {
        const int sites = left < size_.columns - next.column ? left : size_.columns - next.column;
        const std::int8_t* source = &charge(next);
        for (int k = 0; k < sites * slotsPerSite_; ++k, coupling += SumCount) {
          const std::int16_t q = source[k];  // NOLINT(bugprone-signed-char-misuse): a number
#if defined(_OPENMP) && !defined(__CUDA_ARCH__)
#pragma omp simd
#endif
          for (int sum = 0; sum < SumCount; ++sum) {
            sums[sum] += q * coupling[sum];
          }
        }
        left -= sites;
      }
    }
  }

  /// Offsets side by side in a row.
  struct Run {
    LatticeVector first;
    int length;
  };

 private:
  static std::vector<Run> runsOf(const std::vector<LatticeVector>& offsets) {
    std::vector<Run> runs;
    for (const LatticeVector offset : offsets) {
      if (runs.empty() || runs.back().first.y != offset.y) {
        runs.push_back({offset, 0});
      }
      ++runs.back().length;
    }
    return runs;
  }

  Size size_;
  int slotsPerSite_;
  Kokkos::View<std::int8_t**, Kokkos::LayoutRight, Device::memory_space> charges_;
  DeviceArray<Run> runs_;
  DeviceArray<std::int16_t> values_;
};

}  // namespace latticegas
