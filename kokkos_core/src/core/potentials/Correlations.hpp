#pragma once

#include <latticegas/Ranks.hpp>
#include <vector>

#include "core/potentials/Sources.hpp"
#include "core/runtime/Runtime.hpp"

namespace latticegas {

/// The charges of a periodic lattice on the device, or a plane for each of its `Slots`.
struct ChargePlanes {
  const std::int8_t* values;
  Size size;
  Size own;  ///< Without the halo, which must be fresh.
  std::ptrdiff_t pitch;
  int count = 1;

  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::ptrdiff_t indexOf(int plane, Site site) const {
    return ((std::ptrdiff_t{plane} * size.slices + site.slice) * size.rows + site.row) * pitch +
           site.column;
  }
};

/// The sum of q(x) q(x + y) over a rank's sites x, for each offset y that a potential reaches and
/// each two planes. They are integers, so an energy is the same on any threads and ranks.
class Correlations {
 public:
  /// Sums where the planes are.
  Correlations(const Device& space, const ChargePlanes& planes, const Potential& potential);

  [[nodiscard]] Correlations operator-(const Correlations& other) const;

  /// Of all ranks.
  [[nodiscard]] double energy(const Ranks& ranks, const Potential& potential,
                              DipoleCouplings couplings = {}) const;

 private:
  int planeCount_;
  std::vector<Offset> offsets_;
  std::vector<std::int64_t> sums_;  // Up to the middle offset, about which they are symmetric.
};

}  // namespace latticegas
