#pragma once

#include <cstddef>
#include <cstdint>
#include <latticegas/Lattice.hpp>

#include "core/runtime/Inlining.hpp"

namespace latticegas {

/// A convolution window: the charges round a site and their couplings, as raw pointers that SIMD
/// code can take. The charges are read in chunks of one length, whose padding has the coupling 0.
/// So it does not matter if another thread is writing to the charges in the padding.
struct Window {
  static constexpr int chunkLength = 16;

  std::int8_t* charges;  ///< Points to site 0. Periodic images continue past all sides.
  std::ptrdiff_t pitch;
  std::ptrdiff_t slicePitch;
  int slotsPerSite;
  /// Where each chunk starts, relative to the first slot of a site: first for even rows, then for
  /// odd ones.
  const std::ptrdiff_t* chunks;
  int chunkCount;
  const std::int16_t* couplings;  ///< By chunk, sum and place.
  struct Shape {
    int row;     ///< Relative to the site's row.
    int length;  ///< Without the padding.
  };
  const Shape* shapes;  ///< Of each chunk.

  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::int8_t* slotsOf(Site site) const {
    return charges + site.slice * slicePitch + site.row * pitch + site.column * slotsPerSite;
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE const std::ptrdiff_t* chunksOf(Site site) const {
    return chunks + (site.row & 1) * chunkCount;
  }

  /// Sums each charge within reach times its couplings.
  template <int SumCount>
  LATTICEGAS_HOST_DEVICE void gather(Site site, std::int32_t* sums) const {
    std::int32_t totals[SumCount] = {};
    const std::int16_t* coupling = couplings;
    for (int index = 0; index < chunkCount; ++index) {
      const std::int8_t* source = slotsOf(site) + chunksOf(site)[index];
      for (int sum = 0; sum < SumCount; ++sum, coupling += chunkLength) {
        LATTICEGAS_VECTOR_LOOP
        for (int place = 0; place < chunkLength; ++place) {
          totals[sum] += std::int16_t{source[place]} * coupling[place];
        }
      }
    }
    for (int sum = 0; sum < SumCount; ++sum) {
      sums[sum] = totals[sum];
    }
  }
};

}  // namespace latticegas
