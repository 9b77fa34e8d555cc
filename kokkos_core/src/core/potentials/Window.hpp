#pragma once

#include <cstddef>
#include <cstdint>
#include <latticegas/Lattice.hpp>

#include "core/runtime/Inlining.hpp"

namespace latticegas {

/// The charges round a site and their couplings, as bare pointers that vector code can take.
/// They are read in chunks of one length, whose spare places have the coupling 0. So it does not
/// matter that another thread may be writing to those.
struct Window {
  static constexpr int chunkLength = 16;

  std::int8_t* charges;  ///< Of site 0. The lattice goes on past all sides with its images.
  std::ptrdiff_t pitch;
  std::ptrdiff_t slicePitch;
  int slotsPerSite;
  /// Where each chunk starts, from the first slot of a site: for even rows, then for odd ones.
  const std::ptrdiff_t* chunks;
  int chunkCount;
  const std::int16_t* couplings;  ///< By chunk, sum and place.
  struct Shape {
    int row;     ///< From that of the site.
    int length;  ///< Without the spare places.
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
